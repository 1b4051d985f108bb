package dev.previewnvim.preview.display.outside.viewers;

import java.util.List;

/** One process for all documents, to which later launches hand over. It reloads by itself. */
final class Sioyek implements Viewer {
  @Override
  public List<String> programs() {
    return List.of("sioyek", "/Applications/sioyek.app/Contents/MacOS/sioyek");
  }

  @Override
  public List<List<String>> open(Launch launch) {
    return List.of(launch.command("--inverse-search", editor(launch)));
  }

  @Override
  public List<List<String>> forward(Launch launch, String source, int line) {
    return List.of(
        launch.command(
            "--inverse-search",
            editor(launch),
            "--forward-search-file",
            source,
            "--forward-search-line",
            String.valueOf(line)));
  }

  private static String editor(Launch launch) {
    return launch.inverse().toOwningNeovim(InverseCommand::doubleQuoted) + " %2 \"%1\"";
  }
}
