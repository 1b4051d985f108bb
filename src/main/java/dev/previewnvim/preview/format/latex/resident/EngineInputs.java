package dev.previewnvim.preview.format.latex.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexInputs;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.project.Comments;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The inputs that a waiting engine was started with. The engine can be used for a later build only
 * if a newly started engine would read the same inputs up to the place where this one waits.
 */
final class EngineInputs {
  private static final Logger LOG = LoggerFactory.getLogger(EngineInputs.class);

  /** File times come from a coarse clock, which may lag this far behind the system's time. */
  private static final Duration FILE_CLOCK_LAG = Duration.ofMillis(20);

  private final BuildFolder buildFolder;
  private final Plan plan;
  private final Breakpoint breakpoint;
  private final AuxFiles initialAux;
  private final boolean forDraft;
  private final Map<Path, String> versions;
  private final Map<Path, String> code = new HashMap<>();
  private final Set<Path> overlaid;
  private final Instant started = Instant.now();

  /**
   * Notes the inputs of an engine that starts now.
   *
   * @param forDraft whether the engine makes a draft. A draft tolerates outdated auxiliary files,
   *     but unlike a whole pass it does not tolerate changed comments.
   */
  EngineInputs(
      BuildFolder buildFolder,
      TexBuild build,
      Breakpoint breakpoint,
      AuxFiles initialAux,
      boolean forDraft) {
    this.buildFolder = buildFolder;
    this.plan = build.plan();
    this.breakpoint = breakpoint;
    this.initialAux = initialAux;
    this.forDraft = forDraft;
    this.versions = build.versions(build.outline().candidates());
    this.overlaid = Set.copyOf(build.overlay().keySet());
    build.outline().code().keySet().forEach(file -> code.put(file, build.raw(file)));
  }

  AuxFiles initialAux() {
    return initialAux;
  }

  /**
   * Whether the engine may be usable for {@code build}, judging without the {@link Recording} of
   * the files that the engine has read.
   */
  boolean suits(TexBuild build) {
    ZoneId zone = ZoneId.systemDefault();
    return plan.equals(build.plan())
        && (buildFolder.hasOverlay() || build.overlay().isEmpty())
        && !remainders(build).isEmpty()
        // An engine from an earlier day is unusable, since TeX fixes \today when it starts.
        && LocalDate.now(zone).equals(LocalDate.ofInstant(started, zone))
        && versions.entrySet().stream()
            .noneMatch(
                file -> file.getValue().isEmpty() && !build.version(file.getKey()).isEmpty());
  }

  /**
   * Returns, for each file that is open at the breakpoint, the text that the engine has not been
   * given yet. Returns an empty map if the text that it has been given has changed since.
   */
  Map<Path, String> remainders(TexBuild build) {
    Map<Path, String> remainders = new HashMap<>();
    for (Path file : breakpoint.prefixes().keySet()) {
      String raw = build.raw(file);
      String prefix = requireNonNull(breakpoint.prefixes().get(file));
      if (!raw.startsWith(prefix)) {
        Breakpoint moved = forDraft ? null : Breakpoint.atBody(build);
        String now = moved == null ? null : moved.prefixes().get(file);
        if (now == null || !raw.startsWith(now) || !Comments.areAllThatDiffers(prefix, now)) {
          return Map.of();
        }
        prefix = now;
      }
      remainders.put(file, raw.substring(prefix.length()));
    }
    return remainders;
  }

  boolean isUnchanged(TexBuild build, AuxFiles aux) {
    List<Path> files = filesRead().toList();
    Optional<Path> changed =
        files.stream().filter(file -> !isUnchanged(file, build, aux)).findFirst();
    changed.ifPresent(
        file -> LOG.debug("the engine at {} has read an older {}", breakpoint.where(), file));
    // If the engine has not listed any file as read, nothing shows that its inputs are unchanged,
    // so it may not make a whole pass. A draft engine is accepted, as it may have only just
    // started.
    return changed.isEmpty() && (forDraft || !files.isEmpty());
  }

  private Stream<Path> filesRead() {
    Recording recording = Recording.of(buildFolder.paths());
    return recording.read().stream().filter(file -> !recording.written().contains(file));
  }

  private boolean isUnchanged(Path read, TexBuild build, AuxFiles aux) {
    JobPaths paths = buildFolder.paths();
    if (read.startsWith(paths.auxFolder())) {
      Path name = paths.auxFolder().relativize(read);
      if (paths.hasPrivateAuxFolder()
          || initialAux.names().contains(name)
          || aux.names().contains(name)) {
        return forDraft || Arrays.equals(initialAux.content(name), aux.content(name));
      }
    }
    Path file = buildFolder.outside(read);
    if (breakpoint.prefixes().containsKey(file)
        || isOnlyLookedFor(file, build)
        || TexInputs.isMadeByProgram(file)) {
      return true;
    }
    if (versions.containsKey(file)) {
      String old = code.get(file);
      BiPredicate<String, String> same = forDraft ? String::equals : Comments::areAllThatDiffers;
      return build.version(file).equals(versions.get(file))
          || (old != null && same.test(old, build.raw(file)));
    }
    boolean typed = !(overlaid.isEmpty() && build.overlay().isEmpty()) && isOverlaid(file, build);
    return !typed
        && (isTemporary(read, file)
            || Fingerprint.changed(file).isBefore(started.minus(FILE_CLOCK_LAG)));
  }

  /**
   * Whether {@code read} is a file that a program run by the document created inside the overlay,
   * and that has no counterpart {@code file} in the user's folder.
   */
  private static boolean isTemporary(Path read, Path file) {
    return !read.equals(file)
        && !Files.exists(file)
        && !Files.isSymbolicLink(read)
        && FilePaths.real(read).equals(read);
  }

  /**
   * Whether TeX has only tested that {@code file} exists. With {@code \includeonly} the preamble
   * does that for each chapter, and the recording lists the test as a read.
   */
  private boolean isOnlyLookedFor(Path file, TexBuild build) {
    return breakpoint.opensBody() && build.outline().isChapter(file);
  }

  private boolean isOverlaid(Path file, TexBuild build) {
    Path real = TexInputs.isInstalled(file, build.userPaths()) ? file : FilePaths.real(file);
    return overlaid.contains(real) || build.overlay().containsKey(real);
  }

  /**
   * Returns, by real path, the texts as TeX will have read them, for the files whose comments have
   * changed since. Their line numbers may differ from those of {@code build}. The engine must be at
   * its breakpoint.
   */
  Map<Path, String> outdatedTexts(TexBuild build) {
    Map<Path, String> texts = new HashMap<>();
    filesRead()
        .map(buildFolder::outside)
        .filter(file -> code.containsKey(file) && !isOnlyLookedFor(file, build))
        .forEach(file -> texts.put(file, code.get(file)));
    remainders(build)
        .forEach((file, rest) -> texts.put(file, breakpoint.prefixes().get(file) + rest));
    texts.entrySet().removeIf(text -> text.getValue().equals(build.raw(text.getKey())));
    Map<Path, String> outdated = new HashMap<>();
    texts.forEach(
        (file, raw) ->
            outdated.put(
                FilePaths.real(file),
                build.job().sources().decode(file, raw.getBytes(ISO_8859_1)).text()));
    return outdated;
  }
}
