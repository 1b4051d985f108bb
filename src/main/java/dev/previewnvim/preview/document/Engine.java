package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.process.Runner;
import java.io.IOException;
import java.util.Optional;

/** Turns one document into results. Methods run on worker threads, one at a time, and block. */
interface Engine {
  /** Hears from a build that goes on for the whole watch. Any thread may call it. */
  interface Resident {
    /** The build has become a command that rebuilds by itself. */
    void settled();

    void roundStarted();

    void roundEnded(Built built);
  }

  Built build(Task task, Runner runner, Resident resident) throws IOException;

  /** Removes what was made, and says what it did. */
  String clean(Task task, Runner runner) throws IOException;

  /** A result that was made before this host ran. */
  Optional<Result> find(Task task, Runner runner) throws IOException;

  /** Ends and deletes whatever was kept between builds. */
  void release() throws IOException;
}
