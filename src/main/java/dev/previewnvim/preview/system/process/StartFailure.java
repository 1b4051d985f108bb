package dev.previewnvim.preview.system.process;

import com.google.common.base.Throwables;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Thrown when a program cannot be started. The message is for the user, and says what to do. */
public final class StartFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final Pattern INTERPRETER = Pattern.compile("#![ \\t]*([^ \\t\\r\\n]+)(\\r?)");

  StartFailure(String message) {
    super(message);
  }

  static StartFailure notFound(String name, Path cwd) {
    boolean exists =
        name.contains("/") && FilePaths.resolve(cwd, name).filter(Files::isRegularFile).isPresent();
    return new StartFailure(
        exists
            ? name + " may not be run: make it executable, or name its interpreter before it"
            : missing(name));
  }

  /** Returns the message for the user that the program {@code name} is not installed. */
  public static String missing(String name) {
    return name + " was not found: install it, or add it to $PATH";
  }

  /** Returns the failure for a program that exists, but that the system refused to start. */
  public static StartFailure refused(Path program, Exception refusal) {
    return new StartFailure(program + " could not be started: " + causeOf(program, refusal));
  }

  private static String causeOf(Path program, Exception refusal) {
    Matcher script = INTERPRETER.matcher(Disk.head(program, 256));
    if (script.lookingAt()) {
      if (!script.group(2).isEmpty()) {
        return "it has Windows line ends, so save it with Unix ones";
      } else if (FilePaths.resolve(program, script.group(1)).filter(Files::exists).isEmpty()) {
        return "it needs " + script.group(1) + ", so install that, or the program again";
      }
    }
    String reason = String.valueOf(Throwables.getRootCause(refusal).getMessage());
    return reason.replaceFirst("^.*error[=:] ?\\d+,? ", "").strip()
        + "; check that it runs in a terminal, or install it again";
  }
}
