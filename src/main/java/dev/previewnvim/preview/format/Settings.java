package dev.previewnvim.preview.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The provider's fields that shape a command, with the user's functions already called.
 *
 * @param args replaces the preset's own arguments, or null if the user gave none
 * @param reload the user's own command for a whole watch
 * @param outputChosen the job's output is the user's, and has to be passed to the tool
 * @param stdin the text of the job's file goes to standard input
 * @param resident a process may be kept for the whole watch, such as a compiler that waits
 * @param followsTyping {@code trigger = 'change'}
 */
public record Settings(
    List<String> cmd,
    @Nullable List<String> args,
    List<String> extraArgs,
    @Nullable List<String> reload,
    boolean outputChosen,
    boolean stdin,
    boolean resident,
    boolean followsTyping) {

  /** The settings of a build that runs no command. */
  public static final Settings NONE =
      new Settings(List.of(), null, List.of(), null, false, false, false, true);
}
