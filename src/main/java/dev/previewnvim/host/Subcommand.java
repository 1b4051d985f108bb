package dev.previewnvim.host;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;

/** A command-line subcommand of the jar, found with {@link java.util.ServiceLoader}. */
public interface Subcommand {
  int FAILED = 1;
  int WRONG_USE = 2;

  String name();

  /** Runs the subcommand, and returns its exit code. */
  int run(List<String> args, PrintStream out, PrintStream err) throws IOException;
}
