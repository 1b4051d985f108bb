package dev.previewnvim.preview.format.latex.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.Sets;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * An engine that has read the preamble and waits for the body.
 *
 * <p>Its copy of the main file ends with the line of {@code \begin{document}}, in which it stops to
 * read standard input. The body is then appended to the file, which TeX still has open, so every
 * line keeps its number.
 */
public final class WaitingEngine implements AutoCloseable {
  private static final String MARK = "preview.nvim: waiting for the body";

  /** How soon a wait notices that its build was cancelled. */
  private static final Duration POLL = Duration.ofMillis(10);

  /** The system stamps files by a clock that may be a tick behind. */
  private static final Duration FILE_CLOCK_LAG = Duration.ofMillis(20);

  /** TeX reads the terminal only in an interactive mode. */
  private static final String GATE =
      "\\begingroup\\edef\\y{\\endgroup\\interactionmode\\the\\interactionmode\\relax}"
          + "\\scrollmode\\immediate\\write16{"
          + MARK
          + "}\\read-1to\\x\\y";

  private final BuildFolder apart;
  private final Plan plan;
  private final String head;
  private final AuxFiles seeded;
  private final Map<Path, String> versions;
  private final Set<Path> overlaid;
  private final Instant started = Instant.now();
  private final CountDownLatch atGate = new CountDownLatch(1);
  private final Child child;

  private WaitingEngine(
      BuildFolder apart, TexBuild build, TexEngine engine, String head, AuxFiles aux)
      throws IOException {
    this.apart = apart;
    this.plan = build.plan();
    this.head = head;
    this.seeded = aux;
    this.versions = build.versions(build.outline().candidates());
    this.overlaid = Set.copyOf(build.overlay().keySet());
    apart.populate(build);
    aux.seed(apart.paths(), Set.of());
    int gate = TexCode.bodyStart(head);
    apart.writeSource((head.substring(0, gate) + GATE + head.substring(gate)).getBytes(ISO_8859_1));
    this.child = build.runner().processes().startWaiting(engine.at(apart.paths()), this::hear);
  }

  /** Starts one. It gives null if the main file does not show where its body begins. */
  public static @Nullable WaitingEngine start(TexBuild build, TexEngine engine, AuxFiles aux)
      throws IOException {
    String text = mainText(build);
    int body = TexCode.bodyStart(text);
    int end = body < 0 ? -1 : text.indexOf('\n', text.indexOf('}', body));
    if (end < 0) {
      return null;
    }
    boolean withOverlay = build.job().settings().followsTyping() || !build.overlay().isEmpty();
    BuildFolder apart = BuildFolder.open(build, withOverlay);
    try {
      return new WaitingEngine(apart, build, engine, text.substring(0, end + 1), aux);
    } catch (IOException | RuntimeException e) {
      apart.close();
      throw e;
    }
  }

  /** One character for each byte, whatever the encoding. */
  private static String mainText(TexBuild build) {
    return new String(build.content(build.home().source()), ISO_8859_1);
  }

  private void hear(String line) {
    if (line.equals(MARK)) {
      atGate.countDown();
    }
  }

  public BuildFolder apart() {
    return apart;
  }

  /** Whether it may serve that build, as far as can be told at once. */
  public boolean mayServe(TexBuild build) {
    ZoneId zone = ZoneId.systemDefault();
    return plan.equals(build.plan())
        && (apart.hasOverlay() || build.overlay().isEmpty())
        && mainText(build).startsWith(head)
        // TeX took the date when it started.
        && LocalDate.now(zone).equals(LocalDate.ofInstant(started, zone))
        && versions.entrySet().stream()
            .noneMatch(
                file -> file.getValue().isEmpty() && !build.version(file.getKey()).isEmpty());
  }

  /** Waits until the preamble is read, and tells whether reading it now would give the same. */
  public boolean serves(TexBuild build, AuxFiles aux) {
    if (!mayServe(build)) {
      return false;
    }
    while (child.isAlive() && !Uninterruptibles.awaitUninterruptibly(atGate, POLL)) {
      build.runner().checkCancelled();
    }
    Recording preamble = Recording.of(apart.paths());
    return child.isAlive()
        && !preamble.read().isEmpty()
        && preamble.read().stream()
            .filter(file -> !preamble.written().contains(file))
            .allMatch(file -> isUnchanged(file, build, aux));
  }

  private boolean isUnchanged(Path read, TexBuild build, AuxFiles aux) {
    JobPaths paths = apart.paths();
    if (read.startsWith(paths.auxFolder())) {
      Path name = paths.auxFolder().relativize(read);
      return Arrays.equals(seeded.content(name), aux.content(name));
    }
    Path file = apart.outside(read);
    // With \includeonly the preamble asks whether each chapter exists, which is recorded as
    // reading.
    if (read.equals(paths.source()) || build.outline().isChapter(file)) {
      return true;
    }
    if (versions.containsKey(file)) {
      return build.version(file).equals(versions.get(file));
    }
    boolean typed = !(overlaid.isEmpty() && build.overlay().isEmpty()) && isOverlaid(file, build);
    return !typed && Fingerprint.changed(file).isBefore(started.minus(FILE_CLOCK_LAG));
  }

  private boolean isOverlaid(Path file, TexBuild build) {
    Path real = TexInputs.isInstalled(file, build.home()) ? file : FilePaths.real(file);
    return overlaid.contains(real) || build.overlay().containsKey(real);
  }

  /** Gives it the body, and what the last pass left. */
  public void feed(TexBuild build, AuxFiles aux) throws IOException {
    JobPaths paths = apart.paths();
    apart.populate(build);
    Set<Path> open = Recording.of(paths).written();
    for (Path name : Sets.difference(seeded.names(), aux.names())) {
      if (!open.contains(paths.auxFolder().resolve(name))) {
        Files.deleteIfExists(paths.auxFolder().resolve(name));
      }
    }
    aux.seed(paths, open);
    byte[] body = mainText(build).substring(head.length()).getBytes(ISO_8859_1);
    Files.write(paths.source(), body, StandardOpenOption.APPEND);
    child.send("\n");
  }

  /** Waits for the pass to end, for that long at most. */
  public boolean endsWithin(Duration time, Runner runner) {
    for (long left = time.dividedBy(POLL); left > 0; left--) {
      try {
        Uninterruptibles.getUninterruptibly(child.exit(), POLL);
        return true;
      } catch (ExecutionException | TimeoutException e) {
        runner.checkCancelled();
      }
    }
    return false;
  }

  /** Waits for the pass to end. */
  public Outcome finish(Runner runner) {
    return runner.await(child);
  }

  @Override
  public void close() {
    child.end();
    apart.close();
  }
}
