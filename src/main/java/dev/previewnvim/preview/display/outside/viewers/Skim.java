package dev.previewnvim.preview.display.outside.viewers;

import java.util.List;

/** Driven by scripts that return at once. It takes its editor only from its own settings. */
final class Skim implements Viewer {
  private static final String SCRIPT = "/Applications/Skim.app/Contents/SharedSupport/displayline";

  /** {@code displayline -r} would also scroll, and bring back a window that the user closed. */
  private static final String REVERT =
      """
      on run argv
        if application "Skim" is running then
          tell application "Skim" to revert (documents whose path is (item 1 of argv))
        end if
      end run""";

  @Override
  public List<String> programs() {
    return List.of("displayline", SCRIPT, "$HOME" + SCRIPT);
  }

  @Override
  public List<List<String>> open(Launch launch) {
    return List.of(launch.command("-r", "1"));
  }

  @Override
  public List<List<String>> forward(Launch launch, String source, int line) {
    String pdf = launch.pdf().toString();
    return List.of(List.of(launch.program(), "-r", "-g", String.valueOf(line), pdf, source));
  }

  @Override
  public List<List<String>> refresh(Launch launch) {
    return List.of(List.of("osascript", "-e", REVERT, launch.pdf().toString()));
  }
}
