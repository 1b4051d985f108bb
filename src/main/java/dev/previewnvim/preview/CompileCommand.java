package dev.previewnvim.preview;

import dev.previewnvim.host.Subcommand;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;

/** {@code compile FILE...}: builds documents. */
public final class CompileCommand implements Subcommand {
  @Override
  public String name() {
    return "compile";
  }

  @Override
  public int run(List<String> args, PrintStream out, PrintStream err) throws IOException {
    List<String> names =
        !args.isEmpty() && args.get(0).equals("--") ? args.subList(1, args.size()) : args;
    if (names.isEmpty()) {
      err.println("usage: java -jar preview-nvim.jar compile FILE...");
      return WRONG_USE;
    }
    return Batch.run(names, false, out, err);
  }
}
