package dev.previewnvim.preview.process;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A program to run. No shell reads it.
 *
 * @param env the whole environment; its {@code PATH} finds the program
 * @param input text for standard input, which is then closed; with null it is empty
 */
public record Command(
    List<String> argv, Path cwd, Map<String, String> env, @Nullable String input) {
  public Command {
    argv = List.copyOf(argv);
  }

  public Command(List<String> argv, Path cwd, Map<String, String> env) {
    this(argv, cwd, env, null);
  }

  public Command withInput(@Nullable String text) {
    return new Command(argv, cwd, env, text);
  }

  public Command withEnv(String name, String value) {
    Map<String, String> wider = new HashMap<>(env);
    wider.put(name, value);
    return new Command(argv, cwd, wider, input);
  }

  /** Leaves out the environment, which may hold secrets, so that a command can be logged. */
  @Override
  public String toString() {
    return argv + " in " + cwd;
  }
}
