package dev.previewnvim.preview.system.process;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program to run, with its arguments. The arguments are not interpreted by a shell.
 *
 * @param env the complete environment, whose {@code PATH} is searched for the program
 * @param input the text to write to standard input before closing it, or null for none
 */
public record CommandLine(
    List<String> argv, Path cwd, Map<String, String> env, @Nullable String input) {
  public CommandLine {
    argv = List.copyOf(argv);
  }

  public CommandLine(List<String> argv, Path cwd, Map<String, String> env) {
    this(argv, cwd, env, null);
  }

  public CommandLine withInput(@Nullable String text) {
    return new CommandLine(argv, cwd, env, text);
  }

  public CommandLine withEnv(String name, String value) {
    Map<String, String> wider = new HashMap<>(env);
    wider.put(name, value);
    return new CommandLine(argv, cwd, wider, input);
  }

  /** Leaves out the environment, which may hold secrets, so that a command can be logged. */
  @Override
  public String toString() {
    return argv + " in " + cwd;
  }

  public CommandLine withArgv(List<String> words) {
    return new CommandLine(words, cwd, env, input);
  }

  public CommandLine followedBy(List<String> arguments) {
    return withArgv(Stream.concat(argv.stream(), arguments.stream()).toList());
  }
}
