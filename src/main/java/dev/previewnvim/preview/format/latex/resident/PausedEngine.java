package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.format.latex.problems.FailedPdf;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * A TeX engine that reads a document up to a {@link Breakpoint}, and waits there for the rest of
 * the text. After a successful {@link #claim} it makes either a whole pass ({@link #resume}, {@link
 * #finish}, {@link #deliver}) or a draft ({@link #resumeForDraft}, {@link #finishDraft}).
 */
public interface PausedEngine extends AutoCloseable {
  /** How far an engine has come. */
  enum Status {
    /** TeX is still reading the text before the breakpoint. */
    STARTING,
    /** TeX has reached the breakpoint, and either waits there or has been resumed. */
    READY,
    /** TeX ended by itself after it had reached the breakpoint. */
    ENDED,
    /** TeX ended by itself and never reached the breakpoint. */
    MISSED_BREAKPOINT,
    /** The host has stopped the engine, for example to save memory. */
    STOPPED
  }

  Status status();

  Breakpoint breakpoint();

  /** Returns the auxiliary files that the engine was started with. */
  AuxFiles initialAux();

  /** Whether the engine may suit {@code build}, by the checks that need no waiting for TeX. */
  boolean mayServe(TexBuild build);

  /** Blocks until TeX is as far as it can get before a pass, unless the build is cancelled. */
  void awaitBreakpoint(TexBuild build, AuxFiles aux);

  /**
   * Reserves the engine, so that it is not stopped to save memory. Returns whether the engine is
   * alive, and every file that it has read so far is unchanged in {@code build} and {@code aux}.
   */
  boolean claim(TexBuild build, AuxFiles aux);

  /** Lets the engine be stopped to save memory again. */
  void unclaim();

  /** Waits at most {@code time} for TeX to end, and returns whether it has ended. */
  boolean endsWithin(Duration time);

  /**
   * Starts a whole pass, with the text after the breakpoint and the last pass's auxiliary files.
   */
  void resume(TexBuild build, AuxFiles aux) throws IOException;

  /** Waits for the end of the pass, and reads its log. The user's files stay untouched. */
  Diagnosis finish(TexBuild build) throws IOException;

  /**
   * Moves the pass's output to the user's folder. A failed pass leaves the last good PDF there, and
   * offers its own to {@code failedPdf}.
   */
  Result deliver(TexBuild build, Diagnosis diagnosis, FailedPdf failedPdf) throws IOException;

  /** Lets TeX typeset until about two pages after {@code line} of {@code file}. */
  void resumeForDraft(TexBuild build, Path file, int line) throws IOException;

  /**
   * Waits for TeX to end, and returns the draft. The answer is empty after errors that a whole
   * build might not have.
   *
   * @throws Refusal if TeX made no pages that can be shown
   */
  Optional<Draft> finishDraft(TexBuild build) throws IOException;

  @Override
  void close();
}
