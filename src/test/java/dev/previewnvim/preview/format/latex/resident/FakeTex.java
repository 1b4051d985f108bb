package dev.previewnvim.preview.format.latex.resident;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.format.TypingPauses;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.format.latex.problems.FailedPdf;
import dev.previewnvim.preview.format.latex.resident.PausedEngine.Status;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Jobs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A project whose runs of TeX start no program: they write the files that the test has chosen. */
public final class FakeTex implements EngineSource, Drafts {
  public final Path folder;
  public final List<Engine> engines = new ArrayList<>();

  /** The runs that have ended and the drafts that were shown, in order. */
  public final List<String> events = new ArrayList<>();

  public final Map<Path, String> unsaved = new HashMap<>();
  public boolean resident = true;
  public boolean plainCommand = true;
  public boolean shellEscape;
  public boolean interruptible;
  public boolean checkpoints;
  public boolean preambleChanged;
  public boolean typing;
  public boolean showFailed;
  public boolean pagesShown = true;

  /** The lines for which checkpoints were asked. */
  public final List<Integer> prepared = new ArrayList<>();

  /** What each run writes to the auxiliary file. */
  public String aux = "\\relax";

  public int pages = 1;

  /**
   * The error that each run logs. With an empty one it fails silently, and with null not at all.
   */
  public String error;

  /** The status of each new engine. */
  public Status arrival = Status.READY;

  /** How long an engine works after it was resumed, on {@link #ticker}. */
  public Duration passTime = Duration.ZERO;

  public Duration draftTime = Duration.ZERO;

  /** Runs whenever someone waits for an engine. */
  public Runnable meanwhile = () -> {};

  public Runner runner;
  private long nanos;

  /** A clock that moves only while someone waits for an engine. */
  public final Ticker ticker =
      new Ticker() {
        @Override
        public long read() {
          return nanos;
        }
      };

  public FakeTex(Path temporary) {
    folder = FilePaths.real(temporary);
  }

  /** Returns a document whose paragraph {@code n} is on line {@code 2 + 2 * n}, counted from 0. */
  public static String document(int paragraphs) {
    return IntStream.range(0, paragraphs)
        .mapToObj(n -> "p%03d ".formatted(n) + "x".repeat(993) + "\n\n")
        .collect(
            Collectors.joining(
                "", "\\documentclass{book}\n\\begin{document}\n", "\\end{document}\n"));
  }

  public Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void edit(String from, String to) {
    String text = Disk.raw(folder.resolve("main.tex"));
    assertThat(text).contains(from);
    write("main.tex", text.replace(from, to));
  }

  public Place line(int line) {
    return new Place(folder.resolve("main.tex"), line, 0);
  }

  public TexBuild build(Job.Kind kind) {
    Path main = folder.resolve("main.tex");
    List<String> argv = List.of("pdflatex");
    JobPaths paths = new JobPaths(main, folder, folder, folder, "main");
    Project project = new Project(folder, Map.of(), new Sources(unsaved), folder.resolve("cache"));
    Settings settings =
        new Settings(argv, null, List.of(), null, false, false, resident, typing, showFailed);
    Job job = Jobs.of(main, project, new Layout(folder, paths.pdf()), settings, Jobs.OPTIONS, kind);
    TexEngine engine = plainCommand ? new TexEngine(argv, Map.of(), true) : null;
    CommandLine command = new CommandLine(argv, folder, Map.of());
    runner = new Runner(new Processes());
    return TexBuild.of(
        job,
        runner,
        new Plan(command, paths, paths.pdf(), engine, shellEscape, Set.of(), List.of()));
  }

  /** Leaves what a run of TeX would, and notes {@code event}. */
  public Outcome run(TexBuild build, JobPaths paths, String event) {
    build.runner().checkCancelled();
    events.add(event);
    String written = "Output written on main.pdf (%d pages, 9 bytes).".formatted(pages);
    String end =
        error == null
            ? written
            : error.isEmpty() ? "" : "! " + error + "\nl.3 p000\n\n\n" + written;
    write(
        paths.file("log").toString(),
        "This is pdfTeX" + "\n".repeat(events.size()) + "(./main.tex\n" + end + "\n)\n");
    write(paths.file("aux").toString(), aux);
    write(paths.pdf().toString(), "%PDF-1.5\n%%EOF\n");
    return new Outcome(build.plan().command(), error == null ? 0 : 1, "", "");
  }

  /** Returns the engines with this purpose that nobody has closed. */
  public List<Engine> running(Purpose purpose) {
    return engines.stream().filter(engine -> engine.purpose == purpose && !engine.closed).toList();
  }

  public Engine only(Purpose purpose) {
    return Iterables.getOnlyElement(running(purpose));
  }

  @Override
  public PausedEngine open(
      TexBuild build, Breakpoint breakpoint, AuxFiles initialAux, Purpose purpose) {
    engines.add(new Engine(breakpoint, initialAux, purpose));
    return Iterables.getLast(engines);
  }

  @Override
  public Optional<String> obstacle() {
    return checkpoints ? Optional.empty() : Optional.of("no library");
  }

  @Override
  public boolean mayServe(TexBuild build) {
    return !preambleChanged;
  }

  @Override
  public boolean hasOldPreamble(TexBuild build, AuxFiles latest) {
    return preambleChanged;
  }

  @Override
  public void prepare(TexBuild build, AuxFiles latest, Place cursor) {
    prepared.add(cursor.line());
  }

  @Override
  public boolean arePagesShown() {
    return pagesShown;
  }

  @Override
  public void awaitTypingPause(TypingPauses.Step step) {
    interruptible = true;
    if (typing) {
      events.add("pause before " + step);
    }
  }

  @Override
  public void show(Draft draft) {
    events.add("draft");
  }

  @Override
  public void setInterruptible(boolean value) {
    interruptible = value;
  }

  /** An engine whose answers the test may set. */
  public final class Engine implements PausedEngine {
    public Status status = arrival;

    /** The answer of {@link #mayServe}. */
    public boolean suits = true;

    /** Whether {@link #claim} finds that a file which the engine has read is outdated. */
    public boolean stale;

    public boolean claimed;
    public boolean closed;
    public String refusal;

    /** The last edited line that the engine was resumed for, or -1. */
    public int draftLine = -1;

    private final Breakpoint breakpoint;
    private final AuxFiles initialAux;
    private final Purpose purpose;
    private long end = Long.MAX_VALUE;

    private Engine(Breakpoint breakpoint, AuxFiles initialAux, Purpose purpose) {
      this.breakpoint = breakpoint;
      this.initialAux = initialAux;
      this.purpose = purpose;
    }

    @Override
    public Status status() {
      return nanos >= end ? Status.ENDED : status;
    }

    @Override
    public Breakpoint breakpoint() {
      return breakpoint;
    }

    @Override
    public AuxFiles initialAux() {
      return initialAux;
    }

    @Override
    public boolean mayServe(TexBuild build) {
      return suits && status != Status.STOPPED;
    }

    @Override
    public void awaitBreakpoint(TexBuild build, AuxFiles now) {
      status = status == Status.STARTING ? Status.READY : status;
    }

    @Override
    public boolean claim(TexBuild build, AuxFiles now) {
      claimed = true;
      return mayServe(build) && !stale && status != Status.MISSED_BREAKPOINT;
    }

    @Override
    public void unclaim() {
      claimed = false;
    }

    @Override
    public boolean endsWithin(Duration time) {
      meanwhile.run();
      nanos += time.toNanos();
      return nanos >= end;
    }

    private void resumeFor(Duration time, Purpose expected) {
      assertThat(purpose).isEqualTo(expected);
      assertThat(status).isEqualTo(Status.READY);
      assertThat(claimed && !closed && end == Long.MAX_VALUE).as("claimed and unused").isTrue();
      end = nanos + time.toNanos();
    }

    @Override
    public void resume(TexBuild build, AuxFiles now) {
      resumeFor(passTime, Purpose.PASS);
    }

    @Override
    public Diagnosis finish(TexBuild build) {
      return new Diagnosis(TexRun.read(build, null, run(build, build.userPaths(), "pass")), true);
    }

    @Override
    public Result deliver(TexBuild build, Diagnosis diagnosis, FailedPdf failedPdf) {
      return failedPdf.addTo(diagnosis.result(), diagnosis, build.job(), Map.of());
    }

    @Override
    public void resumeForDraft(TexBuild build, Path file, int line) {
      resumeFor(draftTime, Purpose.DRAFT);
      draftLine = line;
    }

    @Override
    public Optional<Draft> finishDraft(TexBuild build) {
      if (refusal != null) {
        throw new Refusal(refusal);
      }
      return Optional.of(new Draft(null, List.of()));
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
