package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.util.Optional;

/** Provides the TeX engines that pause inside one document during a watch. */
public interface EngineSource {
  /** What an engine is to make once it is resumed. */
  enum Purpose {
    /** A whole pass over the body, whose PDF replaces the user's. */
    PASS,
    /** The pages up to an edit, which are only shown. */
    DRAFT
  }

  /**
   * Returns at once with an engine that is at {@code breakpoint} or on its way there. The caller
   * resumes the engine at most once, and must close it.
   *
   * @param build has a plan that names an engine
   * @param aux the auxiliary files that the engine starts with
   */
  PausedEngine open(TexBuild build, Breakpoint breakpoint, AuxFiles aux, Purpose purpose)
      throws IOException;

  /** Returns why each engine must be a newly started TeX, or empty if there are checkpoints. */
  Optional<String> obstacle();

  /**
   * Whether engines are copies of checkpoints. Such an engine costs little to open, and only one of
   * them can work at a time.
   */
  default boolean hasCheckpoints() {
    return obstacle().isEmpty();
  }

  /**
   * Starts to make checkpoints for an edit near {@code cursor}, and for moves away from there. Call
   * this only if the source {@link #hasCheckpoints}.
   */
  void prepare(TexBuild build, AuxFiles aux, Place cursor) throws IOException;

  /**
   * Whether a draft for {@code build} can come from the checkpoints, by the checks that need no
   * waiting. It cannot if the preamble has changed.
   */
  boolean mayServe(TexBuild build);

  /** Whether the checkpoints have read a preamble that has since changed in more than comments. */
  boolean hasOldPreamble(TexBuild build, AuxFiles aux);

  default void buildStarts(TexBuild build) {}

  /** Says that the running build has made a whole PDF. */
  default void buildSucceeded() {}

  /** Ends the checkpoints. All engines must have been closed. */
  default void close() {}
}
