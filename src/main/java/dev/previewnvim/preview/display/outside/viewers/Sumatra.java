package dev.previewnvim.preview.display.outside.viewers;

import java.util.List;

/** SumatraPDF: one process, to which later launches hand over. It reloads by itself. */
final class Sumatra implements Viewer {
  @Override
  public List<String> programs() {
    String place = "/SumatraPDF/SumatraPDF.exe";
    return List.of("SumatraPDF", "$LOCALAPPDATA" + place, "$ProgramFiles" + place);
  }

  @Override
  public List<List<String>> open(Launch launch) {
    return List.of(launch.command("-reuse-instance", "-inverse-search", editor(launch)));
  }

  @Override
  public List<List<String>> forward(Launch launch, String source, int line) {
    return List.of(
        launch.command(
            "-reuse-instance",
            "-inverse-search",
            editor(launch),
            "-forward-search",
            source,
            String.valueOf(line)));
  }

  /** It saves this in the user's settings, so it must outlast this Neovim. */
  private static String editor(Launch launch) {
    return launch.inverse().toOwningNeovim(InverseCommand::doubleQuoted) + " %l \"%f\"";
  }
}
