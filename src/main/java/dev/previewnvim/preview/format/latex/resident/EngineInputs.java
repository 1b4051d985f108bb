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
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  /** What may have changed since the engine read it. */
  enum Tolerance {
    NOTHING,
    /** Comments may differ, for a whole pass from before the body. */
    COMMENTS,
    /** The auxiliary files may be older, for a draft. */
    AUX_FILES
  }

  private final BuildFolder buildFolder;
  private final Plan plan;
  private final Breakpoint breakpoint;
  private final AuxFiles initialAux;
  private final Map<Path, String> versions;
  private final Map<Path, String> code = new HashMap<>();
  private final Set<Path> overlaid;
  private final Instant started = Instant.now();

  /**
   * The chapters that TeX has at most looked for. With {@code \includeonly} the preamble looks for
   * each chapter, and the recording lists that as a read.
   */
  private final Set<Path> chaptersAhead = new HashSet<>();

  /** The files that TeX had read and written when it paused. It is empty until then. */
  private Recording recording = new Recording(Set.of(), Set.of());

  /** The paths that TeX looked for in vain before it paused. */
  private final Set<Path> notFound = new HashSet<>();

  /** Notes the inputs of an engine that sets out for {@code breakpoint} now. */
  EngineInputs(
      BuildFolder buildFolder, TexBuild build, Breakpoint breakpoint, AuxFiles initialAux) {
    this.buildFolder = buildFolder;
    this.plan = build.plan();
    this.breakpoint = breakpoint;
    this.initialAux = initialAux;
    this.versions = build.versions(build.outline().candidates());
    this.overlaid = Set.copyOf(build.overlay().keySet());
    Map<Path, String> sources = build.outline().code();
    sources.keySet().forEach(file -> code.put(file, build.raw(file)));
    ReadingOrder order = new ReadingOrder(build);
    if (breakpoint.opensBody() || order.skipsChapters()) {
      int here = order.positionOf(breakpoint.file(), breakpoint.line());
      sources.keySet().stream()
          .filter(file -> build.outline().isChapter(file) && order.positionOf(file, 0) > here)
          .forEach(chaptersAhead::add);
    }
  }

  /**
   * Notes what TeX has read, now that it has paused.
   *
   * @param missed the paths that TeX has not found since it set out
   * @param earlier the inputs of the checkpoint that TeX set out from, if it did so
   */
  void arrived(Set<Path> missed, @Nullable EngineInputs earlier) {
    JobPaths paths = buildFolder.paths();
    recording = Recording.of(paths);
    notFound.addAll(earlier == null ? Set.of() : earlier.notFound);
    for (Path path : missed) {
      Path file = buildFolder.outside(path);
      // A file that has been there all along is one that the overlay hides from TeX.
      if (isInPrivateAuxFolder(path) || !Files.exists(file) || !isOlderThanStart(file)) {
        notFound.add(path);
      }
    }
    notFound.removeAll(recording.written());
  }

  Breakpoint breakpoint() {
    return breakpoint;
  }

  AuxFiles initialAux() {
    return initialAux;
  }

  /** Returns the files that TeX had opened for writing when it paused. */
  Set<Path> written() {
    return recording.written();
  }

  /** Whether TeX had read the user's {@code file} when it paused. */
  boolean hasRead(Path file) {
    return !chaptersAhead.contains(file) && recording.read().contains(buildFolder.placeOf(file));
  }

  /**
   * Whether the engine may be usable for {@code build}, judging without the {@link Recording} of
   * the files that the engine has read.
   */
  boolean suits(TexBuild build, Tolerance tolerance) {
    ZoneId zone = ZoneId.systemDefault();
    return plan.equals(build.plan())
        && (buildFolder.hasOverlay() || build.overlay().isEmpty())
        && !remainders(build, tolerance).isEmpty()
        // An engine from an earlier day is unusable, since TeX fixes \today when it starts.
        && LocalDate.now(zone).equals(LocalDate.ofInstant(started, zone))
        // Without a list of what TeX has looked for, any file that has appeared may matter.
        && (!notFound.isEmpty()
            || versions.entrySet().stream()
                .noneMatch(
                    file -> file.getValue().isEmpty() && !build.version(file.getKey()).isEmpty()));
  }

  /**
   * Returns, for each file that is open at the breakpoint, the text that the engine has not been
   * given yet. Returns an empty map if the text that it has been given has changed since.
   */
  Map<Path, String> remainders(TexBuild build, Tolerance tolerance) {
    Map<Path, String> remainders = new HashMap<>();
    for (Path file : breakpoint.prefixes().keySet()) {
      String raw = build.raw(file);
      String prefix = requireNonNull(breakpoint.prefixes().get(file));
      if (!raw.startsWith(prefix)) {
        Breakpoint moved = tolerance == Tolerance.COMMENTS ? Breakpoint.atBody(build) : null;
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

  /** Whether TeX, which has paused, would find and read the same files in {@code build}. */
  boolean isUnchanged(TexBuild build, AuxFiles aux, Tolerance tolerance) {
    boolean checksAux = tolerance != Tolerance.AUX_FILES;
    if (checksAux && !breakpoint.opensBody() && aux.differFrom(initialAux)) {
      return false;
    }
    Optional<Path> changed =
        Stream.concat(
                filesRead().filter(file -> !isUnchanged(file, build, aux, tolerance)),
                notFound.stream().filter(path -> hasAppeared(path, build, aux, checksAux)))
            .findFirst();
    changed.ifPresent(
        file -> LOG.debug("the engine at {} has read an older {}", breakpoint.where(), file));
    // If the engine has not listed any file as read, nothing shows that its inputs are unchanged.
    return changed.isEmpty() && !recording.read().isEmpty();
  }

  private boolean hasAppeared(Path path, TexBuild build, AuxFiles aux, boolean checksAux) {
    if (isInPrivateAuxFolder(path)) {
      Path name = buildFolder.paths().auxFolder().relativize(path);
      return checksAux && aux.names().contains(name) && !initialAux.names().contains(name);
    }
    Path file = buildFolder.outside(path);
    return Files.exists(file) || build.overlay().containsKey(file);
  }

  private boolean isInPrivateAuxFolder(Path path) {
    return buildFolder.paths().hasPrivateAuxFolder()
        && path.startsWith(buildFolder.paths().auxFolder());
  }

  private boolean isOlderThanStart(Path file) {
    return Fingerprint.changed(file).isBefore(started.minus(FILE_CLOCK_LAG));
  }

  private Stream<Path> filesRead() {
    return recording.read().stream().filter(file -> !recording.written().contains(file));
  }

  private boolean isUnchanged(Path read, TexBuild build, AuxFiles aux, Tolerance tolerance) {
    JobPaths paths = buildFolder.paths();
    if (read.startsWith(paths.auxFolder())) {
      Path name = paths.auxFolder().relativize(read);
      if (paths.hasPrivateAuxFolder()
          || initialAux.names().contains(name)
          || aux.names().contains(name)) {
        return tolerance == Tolerance.AUX_FILES
            || Arrays.equals(initialAux.content(name), aux.content(name));
      }
    }
    Path file = buildFolder.outside(read);
    if (breakpoint.prefixes().containsKey(file)
        || chaptersAhead.contains(file)
        || TexInputs.isMadeByProgram(file)) {
      return true;
    }
    if (versions.containsKey(file)) {
      String old = code.get(file);
      BiPredicate<String, String> same =
          tolerance == Tolerance.COMMENTS ? Comments::areAllThatDiffers : String::equals;
      return build.version(file).equals(versions.get(file))
          || (old != null && same.test(old, build.raw(file)));
    }
    boolean typed = !(overlaid.isEmpty() && build.overlay().isEmpty()) && isOverlaid(file, build);
    return !typed && (isTemporary(read, file) || isOlderThanStart(file));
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
        .filter(file -> code.containsKey(file) && !chaptersAhead.contains(file))
        .forEach(file -> texts.put(file, code.get(file)));
    remainders(build, Tolerance.COMMENTS)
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
