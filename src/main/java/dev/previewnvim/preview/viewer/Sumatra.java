package dev.previewnvim.preview.viewer;

import java.util.List;

/** SumatraPDF: one process, to which later launches hand over. It reloads by itself. */
final class Sumatra implements Viewer {
  @Override
  public List<String> programs() {
    String place = "/SumatraPDF/SumatraPDF.exe";
    return List.of("SumatraPDF", "$LOCALAPPDATA" + place, "$ProgramFiles" + place);
  }

  @Override
  public List<List<String>> open(Request request) {
    return List.of(request.command("-reuse-instance", "-inverse-search", editor(request)));
  }

  @Override
  public List<List<String>> forward(Request request, String source, int line) {
    return List.of(
        request.command(
            "-reuse-instance",
            "-inverse-search",
            editor(request),
            "-forward-search",
            source,
            String.valueOf(line)));
  }

  /** It saves this in the user's settings, so it must outlast this Neovim. */
  private static String editor(Request request) {
    return request.inverse().toOwningNeovim(InverseCommand::doubleQuoted) + " %l \"%f\"";
  }
}
