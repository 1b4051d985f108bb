package dev.previewnvim.preview.viewer;

import java.util.List;

/** One process for all documents, to which later launches hand over. It reloads by itself. */
final class Sioyek implements Viewer {
  @Override
  public List<String> programs() {
    return List.of("sioyek", "/Applications/sioyek.app/Contents/MacOS/sioyek");
  }

  @Override
  public List<List<String>> open(Request request) {
    return List.of(request.command("--inverse-search", editor(request)));
  }

  @Override
  public List<List<String>> forward(Request request, String source, int line) {
    return List.of(
        request.command(
            "--inverse-search",
            editor(request),
            "--forward-search-file",
            source,
            "--forward-search-line",
            String.valueOf(line)));
  }

  private static String editor(Request request) {
    return request.inverse().toOwningNeovim(InverseCommand::doubleQuoted) + " %2 \"%1\"";
  }
}
