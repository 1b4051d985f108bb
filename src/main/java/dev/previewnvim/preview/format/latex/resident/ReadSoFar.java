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
import dev.previewnvim.preview.source.SourceText;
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
 * What a waiting engine was started on, to tell whether a later build would have it read the same.
 */
final class ReadSoFar {
  private static final Logger LOG = LoggerFactory.getLogger(ReadSoFar.class);

  /** The system stamps files by a clock that may be a tick behind. */
  private static final Duration FILE_CLOCK_LAG = Duration.ofMillis(20);

  private final BuildFolder apart;
  private final Plan plan;
  private final Gate gate;
  private final AuxFiles seeded;
  private final boolean forDraft;
  private final Map<Path, String> versions;
  private final Map<Path, String> code = new HashMap<>();
  private final Set<Path> overlaid;
  private final Instant started = Instant.now();

  /** A draft may have old references, and takes no liberty with comments. */
  ReadSoFar(BuildFolder apart, TexBuild build, Gate gate, AuxFiles seeded, boolean forDraft) {
    this.apart = apart;
    this.plan = build.plan();
    this.gate = gate;
    this.seeded = seeded;
    this.forDraft = forDraft;
    this.versions = build.versions(build.outline().candidates());
    this.overlaid = Set.copyOf(build.overlay().keySet());
    build.outline().code().keySet().forEach(file -> code.put(file, build.raw(file)));
  }

  AuxFiles seeded() {
    return seeded;
  }

  /** What can be told without the engine's recording. */
  boolean suits(TexBuild build) {
    ZoneId zone = ZoneId.systemDefault();
    return plan.equals(build.plan())
        && (apart.hasOverlay() || build.overlay().isEmpty())
        && !rests(build).isEmpty()
        // TeX took the date when it started.
        && LocalDate.now(zone).equals(LocalDate.ofInstant(started, zone))
        && versions.entrySet().stream()
            .noneMatch(
                file -> file.getValue().isEmpty() && !build.version(file.getKey()).isEmpty());
  }

  /** What follows the head in each open file. There are none if a head has changed. */
  Map<Path, String> rests(TexBuild build) {
    Map<Path, String> rests = new HashMap<>();
    for (Path file : gate.heads().keySet()) {
      String raw = build.raw(file);
      String head = requireNonNull(gate.heads().get(file));
      if (!raw.startsWith(head)) {
        Gate moved = forDraft ? null : Gate.atBody(build);
        String now = moved == null ? null : moved.heads().get(file);
        if (now == null || !raw.startsWith(now) || !Comments.areAllThatDiffers(head, now)) {
          return Map.of();
        }
        head = now;
      }
      rests.put(file, raw.substring(head.length()));
    }
    return rests;
  }

  boolean isUnchanged(TexBuild build, AuxFiles aux) {
    List<Path> files = filesRead().toList();
    Optional<Path> changed =
        files.stream().filter(file -> !isUnchanged(file, build, aux)).findFirst();
    changed.ifPresent(
        file -> LOG.debug("the engine at {} has read an older {}", gate.where(), file));
    // A whole pass is not trusted to an engine that keeps no recording. A scout may have only just
    // started.
    return changed.isEmpty() && (forDraft || !files.isEmpty());
  }

  private Stream<Path> filesRead() {
    Recording recording = Recording.of(apart.paths());
    return recording.read().stream().filter(file -> !recording.written().contains(file));
  }

  private boolean isUnchanged(Path read, TexBuild build, AuxFiles aux) {
    JobPaths paths = apart.paths();
    if (read.startsWith(paths.auxFolder())) {
      Path name = paths.auxFolder().relativize(read);
      if (paths.apart() || seeded.names().contains(name) || aux.names().contains(name)) {
        return forDraft || Arrays.equals(seeded.content(name), aux.content(name));
      }
    }
    Path file = apart.outside(read);
    if (gate.heads().containsKey(file)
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
        && (isPassing(read, file)
            || Fingerprint.changed(file).isBefore(started.minus(FILE_CLOCK_LAG)));
  }

  /**
   * A program that the document ran has made the file in the overlay itself, and the user has none.
   */
  private static boolean isPassing(Path read, Path file) {
    return !read.equals(file)
        && !Files.exists(file)
        && !Files.isSymbolicLink(read)
        && FilePaths.real(read).equals(read);
  }

  /**
   * With \includeonly the preamble asks whether each chapter exists, which is recorded as reading.
   */
  private boolean isOnlyLookedFor(Path file, TexBuild build) {
    return gate.opensBody() && build.outline().isChapter(file);
  }

  private boolean isOverlaid(Path file, TexBuild build) {
    Path real = TexInputs.isInstalled(file, build.home()) ? file : FilePaths.real(file);
    return overlaid.contains(real) || build.overlay().containsKey(real);
  }

  /** By real path. It is asked at the gate. */
  Map<Path, String> outdatedTexts(TexBuild build) {
    Map<Path, String> texts = new HashMap<>();
    filesRead()
        .map(apart::outside)
        .filter(file -> code.containsKey(file) && !isOnlyLookedFor(file, build))
        .forEach(file -> texts.put(file, code.get(file)));
    rests(build).forEach((file, rest) -> texts.put(file, gate.heads().get(file) + rest));
    texts.entrySet().removeIf(text -> text.getValue().equals(build.raw(text.getKey())));
    Map<Path, String> outdated = new HashMap<>();
    texts.forEach(
        (file, raw) ->
            outdated.put(FilePaths.real(file), SourceText.decode(raw.getBytes(ISO_8859_1))));
    return outdated;
  }
}
