package dev.previewnvim.preview.system.process;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a command line into the argument list that starts it correctly on a given operating system.
 */
public final class NativeCommand {
  /** A Perl script that does the work of {@code setsid}, which macOS lacks. */
  private static final String SETSID =
      "use POSIX; POSIX::setsid(); exec { $ARGV[0] } @ARGV or exit 127";

  /**
   * Matches text that cmd.exe may expand as a variable, and captures the name. The lookahead lets a
   * match start at every percent sign.
   */
  private static final Pattern VARIABLE = Pattern.compile("%(?=([^%:]+)(?::[^%]*)?%)");

  /** The variables that cmd.exe computes itself, and that are therefore not in the environment. */
  private static final Pattern DYNAMIC =
      Pattern.compile(
          "(?i)cd|date|time|random|errorlevel|cmdcmdline|cmdextversion|__cd__|__appdir__");

  private NativeCommand() {}

  /**
   * Returns the program's path followed by its arguments.
   *
   * @throws StartFailure if the program is missing, or the arguments cannot be passed to it safely
   */
  static List<String> of(CommandLine command, Platform platform) {
    if (command.argv().isEmpty()) {
      throw new StartFailure("the command is empty");
    }
    if (!Files.isDirectory(command.cwd())) {
      throw new StartFailure("the folder " + command.cwd() + " does not exist");
    }
    String name = command.argv().get(0);
    Path program =
        find(name, command, platform).orElseThrow(() -> StartFailure.notFound(name, command.cwd()));
    List<String> words = new ArrayList<>(List.of(program.toString()));
    for (String word : command.argv().subList(1, command.argv().size())) {
      words.add(platform == Platform.WINDOWS ? forWindows(word, program, command) : word);
    }
    return words;
  }

  /**
   * Returns what {@link #of} does, with a launcher that moves the program out of the host's process
   * group. Neovim kills that group when the host dies.
   */
  static List<String> detached(CommandLine command, Platform platform) {
    List<String> words = of(command, platform);
    if (platform != Platform.WINDOWS) {
      find("setsid", command, platform)
          .map(setsid -> List.of(setsid.toString()))
          .or(() -> find("perl", command, platform).map(p -> List.of("" + p, "-e", SETSID, "--")))
          .ifPresent(launcher -> words.addAll(0, launcher));
    }
    return words;
  }

  /**
   * Returns a command that runs {@code command} with its standard input as file descriptor 3 and
   * its standard output as descriptor 4, or empty on Windows, which has no shell that can do so.
   * What the program itself prints goes to standard error.
   */
  public static Optional<CommandLine> withPipesAsDescriptors3And4(
      CommandLine command, Platform platform) {
    String script = "exec \"$0\" \"$@\" 3<&0 4>&1 </dev/null >&2";
    return platform == Platform.WINDOWS
        ? Optional.empty()
        : Optional.of(
            command.withArgv(List.of("/bin/sh", "-c", script)).followedBy(command.argv()));
  }

  private static Optional<Path> find(String name, CommandLine command, Platform platform) {
    return Programs.find(name, command.cwd(), command.env(), platform);
  }

  private static String forWindows(String word, Path program, CommandLine command) {
    if (FilePaths.extension(program).matches("cmd|bat")) {
      if (word.matches("(?s).*[\"\r\n].*") || namesVariable(word, command)) {
        throw new StartFailure(
            FilePaths.name(program)
                + " is a batch file, which would not take this as text: "
                + word
                + "; leave out its quotes, line breaks and percent signs");
      }
      return word;
    }
    // Java rejects an argument with quotes both at its ends and inside, such as the editor command
    // for a viewer. A trailing space avoids that.
    return word.matches("(?s)\".*\".*\"") ? word + " " : word;
  }

  private static boolean namesVariable(String word, CommandLine command) {
    for (Matcher variable = VARIABLE.matcher(word); variable.find(); ) {
      String name = variable.group(1);
      if (DYNAMIC.matcher(name).matches()
          || !Platform.WINDOWS.variable(command.env(), name).isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
