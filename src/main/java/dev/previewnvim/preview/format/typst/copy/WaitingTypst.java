package dev.previewnvim.preview.format.typst.copy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.base.Stopwatch;
import com.google.common.io.Closer;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.ProcessUsage;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A {@code typst watch} process that compiles as soon as it is given a text, with its fonts and the
 * layout of its last compile in memory.
 *
 * <p>Typst begins a rebuild only 100 ms after the last change of a file. That delay is moved to the
 * time between two keys: the process runs in an overlay whose main file is a {@link MainPipe}.
 * Writing a text to the pipe counts as a change, so after each compile typst begins the next one,
 * and waits in its read of the main file. It reads all other files later, so none of them is stale.
 *
 * <p>After any exception the object must be closed.
 */
final class WaitingTypst implements Closeable {
  private static final Pattern STATUS =
      Pattern.compile(
          "^\\[[\\d:]++\\] compil(ing|ed successfully|ed with warnings|ed with errors)");

  /** Typst prints the input's name, the output's name and an empty line before each status. */
  private static final int LINES_BEFORE_STATUS = 3;

  /** The file whose change makes typst begin its second compile. */
  private static final String WAKE_FILE = ".preview-nvim-wake";

  /** How long typst may take to begin a compile. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** How often a wait for typst looks for cancellation and for typst's exit. */
  private static final long POLL_MILLIS = 20;

  /**
   * How often {@link #WAKE_FILE} is rewritten until typst begins a compile. This must exceed the
   * 100 ms that typst waits after a change, since each change restarts that wait.
   */
  private static final Duration WAKE_INTERVAL = Duration.ofMillis(250);

  /**
   * Typst code that fails in versions before 0.15. Their parsers have faults in following an edit,
   * so that a rebuild can differ from a new compile of the same text.
   */
  private static final String VERSION_CHECK = "#assert(sys.version >= version(0, 15))";

  /** The statuses of {@code typst watch}. */
  enum State {
    COMPILING,
    SUCCEEDED,
    WARNED,
    FAILED
  }

  private final Closer closer = Closer.create();
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final List<String> sinceStatus = new ArrayList<>();
  private final List<String> messages = new ArrayList<>();
  private final OverlayRun overlay;
  private final MainPipe pipe;
  private final Path pdf;
  private final CommandLine command;
  private final Child child;
  private State state = State.SUCCEEDED;

  /** Starts typst, and blocks until it waits for a text. */
  WaitingTypst(TypstCopy copy, ResidentTypst.Command compile, Runner runner) throws IOException {
    try {
      Job job = copy.job();
      pdf = closer.register(Scratch.in(job.project())).folder().resolve("pages.pdf");
      Scratch mirror = closer.register(Scratch.in(job.project()));
      overlay = new OverlayRun(job, mirror);
      updateOverlay(copy);
      Path main = overlay.of(job.main());
      pipe = closer.register(new MainPipe(main, job, runner));
      command = compile.with(overlay.of(copy.root()), pdf);
      List<String> argv = new ArrayList<>(command.argv());
      argv.set(TypstCopy.subcommand(argv), "watch");
      child = runner.processes().start(overlay.inside(command.withArgv(argv)), lines::add);
      closer.register(child::end);
      prime(mirror, main.resolveSibling(WAKE_FILE), runner);
    } catch (IOException | RuntimeException e) {
      closer.close();
      throw e;
    }
  }

  /**
   * Typst watches its files only from the end of its first compile, and so misses the first write
   * to the pipe. The first text therefore reads another file, which is then changed until typst
   * begins its second compile. That compile tests whether this system reports a write to a pipe.
   */
  private void prime(Scratch mirror, Path wake, Runner runner) throws IOException {
    mirror.write(wake.toString(), WAKE_FILE.getBytes(UTF_8));
    awaitCompiling(runner);
    send(VERSION_CHECK + "#read(\"" + WAKE_FILE + "\")", runner);
    if (state == State.FAILED) {
      throw new IOException("this typst cannot be used for typing");
    }
    Stopwatch waited = Stopwatch.createStarted();
    runner.pause(Duration.ofMillis(POLL_MILLIS));
    do {
      requireInTime(waited);
      mirror.write(wake.toString(), WAKE_FILE.getBytes(UTF_8));
    } while (!awaitStatus(WAKE_INTERVAL, runner));
    send(" ", runner);
    awaitCompiling(runner);
  }

  /**
   * Compiles the document, whose main file must not be empty. Returns as soon as the PDF has been
   * written or the compile has failed.
   */
  State compile(TypstCopy copy, Runner runner) throws IOException {
    awaitCompiling(runner);
    if (!pipe.exists()) {
      throw new IOException("the overlay has been deleted");
    }
    // The overlay is updated only now, because an earlier change would restart typst's delay.
    updateOverlay(copy);
    send(copy.job().sources().text(copy.job().main()).text(), runner);
    return state;
  }

  /**
   * Returns what {@code typst compile} would have printed in place of the last compile. Typst does
   * not mark its last warning or error, so this call then waits until the next compile begins.
   */
  Outcome outcome(Runner runner) throws IOException {
    int code = state == State.FAILED ? 1 : 0;
    if (state != State.SUCCEEDED) {
      awaitCompiling(runner);
    }
    return overlay.restore(new Outcome(command, code, "", String.join("", messages)));
  }

  Path pdf() {
    return pdf;
  }

  long memoryBytes() {
    return ProcessUsage.anonymousBytes(child.pid());
  }

  private void updateOverlay(TypstCopy copy) throws IOException {
    overlay.showSources(copy.job(), copy.inputs(), Set.of(copy.job().main()), copy.root());
  }

  private void send(String text, Runner runner) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    messages.clear();
    for (Stopwatch waited = Stopwatch.createStarted(); !pipe.offer(bytes[0]); ) {
      requireInTime(waited);
      runner.pause(Duration.ofMillis(1));
    }
    pipe.finish(bytes);
    var unused = awaitStatus(ChronoUnit.FOREVER.getDuration(), runner);
    // Typst opens each changed file to compare it with the output, and that must not block.
    pipe.open();
  }

  private void awaitCompiling(Runner runner) throws IOException {
    if (state != State.COMPILING && !(awaitStatus(PATIENCE, runner) && state == State.COMPILING)) {
      throw new IOException("typst did not begin a compile");
    }
  }

  private void requireInTime(Stopwatch waited) throws IOException {
    if (!child.isAlive() || waited.elapsed().compareTo(PATIENCE) > 0) {
      throw new IOException("typst does not respond");
    }
  }

  /**
   * Reads typst's output up to the next line that says a compile has begun or ended. Returns false
   * if no such line came within {@code limit}.
   */
  private boolean awaitStatus(Duration limit, Runner runner) throws IOException {
    for (Stopwatch waited = Stopwatch.createStarted(); waited.elapsed().compareTo(limit) < 0; ) {
      runner.checkCancelled();
      String line = poll();
      if (line != null && accept(line)) {
        return true;
      } else if (line == null && !child.isAlive()) {
        throw new IOException("typst has exited");
      }
    }
    return false;
  }

  private @Nullable String poll() {
    try {
      return lines.poll(POLL_MILLIS, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Takes a line of typst's, and returns whether that line is a status. */
  private boolean accept(String line) {
    Matcher status = STATUS.matcher(Printout.lines(line + "\n").get(0));
    if (!status.find()) {
      sinceStatus.add(line + "\n");
      return false;
    }
    // The first line is the empty one that follows each status.
    sinceStatus.stream()
        .limit(Math.max(0, sinceStatus.size() - LINES_BEFORE_STATUS))
        .skip(1)
        .forEach(messages::add);
    sinceStatus.clear();
    state =
        switch (status.group(1)) {
          case "ing" -> State.COMPILING;
          case "ed successfully" -> State.SUCCEEDED;
          case "ed with warnings" -> State.WARNED;
          default -> State.FAILED;
        };
    return true;
  }

  @Override
  public void close() throws IOException {
    closer.close();
  }
}
