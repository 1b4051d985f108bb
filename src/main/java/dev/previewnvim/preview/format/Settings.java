package dev.previewnvim.preview.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of the user's provider configuration that determine the command to run. A field that
 * the user gave as a Lua function holds the value that the function returned.
 *
 * @param args the arguments that replace the preset's own, or null if the user gave none
 * @param reload the user's own command that runs for a whole watch
 * @param outputChosen whether the user chose the output path, which must then be passed to the tool
 * @param stdin whether the text of the job's file goes to standard input
 * @param resident whether a process, such as a waiting compiler, may be kept for the whole watch
 * @param followsTyping whether the provider has {@code trigger = 'change'}
 * @param showFailed whether a PDF that the compiler finished despite errors is shown
 */
public record Settings(
    List<String> cmd,
    @Nullable List<String> args,
    List<String> extraArgs,
    @Nullable List<String> reload,
    boolean outputChosen,
    boolean stdin,
    boolean resident,
    boolean followsTyping,
    boolean showFailed) {

  /** The settings of a build that runs no command. */
  public static final Settings NONE =
      new Settings(List.of(), null, List.of(), null, false, false, false, true, false);
}
