package dev.previewnvim.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Programs;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The real programs that {@code scripts/test} installs. A missing one fails the test. */
public final class TestTools {
  public static final Path PROJECT = Path.of("").toAbsolutePath();
  private static final Path TOOLS = PROJECT.resolve(".tools");

  private TestTools() {}

  /** The environment, with the newest typst, tectonic, quarto and mmdc on its PATH. */
  public static Map<String, String> env() {
    Map<String, String> env = new HashMap<>(System.getenv());
    env.keySet().removeIf("PATH"::equalsIgnoreCase);
    env.put("PATH", TOOLS.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    return env;
  }

  public static Path program(String name) {
    return Programs.find(name, PROJECT, env()).orElseThrow(() -> missing(name));
  }

  /** Neovim "0.10" or "0.12". */
  public static Path neovim(String version) {
    return existing(TOOLS.resolve("nvim-" + version + "/bin/nvim"));
  }

  /** Pandoc "2" or "3". */
  public static Path pandoc(String version) {
    return existing(TOOLS.resolve("pandoc-" + version + "/bin/pandoc"));
  }

  /** Typst "0.11" or "0.15". */
  public static Path typst(String version) {
    return existing(TOOLS.resolve("typst-" + version + "/bin/typst"));
  }

  private static Path existing(Path program) {
    if (!Files.isExecutable(program)) {
      throw missing(program.toString());
    }
    return program;
  }

  private static AssertionError missing(String name) {
    return new AssertionError(name + " is missing: run scripts/test, which installs it");
  }

  public static Path kitty() {
    return existing(TOOLS.resolve("kitty/bin/kitty"));
  }

  /** Lets a script that a test has written be run. */
  public static Path executable(Path script) {
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return script;
  }

  /** The output of a program that must succeed. */
  public static String run(Path folder, String... argv) {
    Outcome outcome = attempt(folder, env(), argv);
    assertThat(outcome.code()).as(outcome.text()).isZero();
    return outcome.stdout();
  }

  public static Outcome attempt(Path folder, Map<String, String> env, String... argv) {
    return new Processes().start(new CommandLine(List.of(argv), folder, env)).exit().join();
  }
}
