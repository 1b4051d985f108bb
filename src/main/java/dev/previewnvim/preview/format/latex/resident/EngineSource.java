package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import java.io.IOException;

/** Provides the TeX engines that pause inside a document during a watch. */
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
}
