package dev.previewnvim.preview.viewer;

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
  public List<List<String>> open(Request request) {
    return List.of(request.command("-r", "1"));
  }

  @Override
  public List<List<String>> forward(Request request, String source, int line) {
    String pdf = request.pdf().toString();
    return List.of(List.of(request.program(), "-r", "-g", String.valueOf(line), pdf, source));
  }

  @Override
  public List<List<String>> refresh(Request request) {
    return List.of(List.of("osascript", "-e", REVERT, request.pdf().toString()));
  }
}
