package dev.previewnvim.preview;

import dev.previewnvim.host.Subcommand;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code export [--force] FILE TARGET}: does what {@code :Preview export} does. */
public final class ExportCommand implements Subcommand {
  @Override
  public String name() {
    return "export";
  }

  @Override
  public int run(List<String> args, PrintStream out, PrintStream err) throws IOException {
    int end = args.contains("--") ? args.indexOf("--") : args.size();
    List<String> names = new ArrayList<>(args.subList(0, end));
    boolean forced = names.remove("--force");
    names.addAll(args.subList(Math.min(end + 1, args.size()), args.size()));
    Optional<Path> target =
        names.size() == 2
            ? FilePaths.resolve(Path.of("").toAbsolutePath(), names.get(1))
            : Optional.empty();
    if (target.isEmpty()) {
      err.println("usage: java -jar preview-nvim.jar export [--force] FILE TARGET");
      return WRONG_USE;
    }
    return Batch.run(
        names.subList(0, 1), Map.of("target", target.get(), "forced", forced), out, err);
  }
}
