package dev.previewnvim.preview.provider.latex;

import java.util.List;

/** The {@code tectonic} preset. */
public final class Tectonic extends TexTool {
  @Override
  List<String> flags() {
    return List.of("--synctex", "--keep-logs");
  }
}
