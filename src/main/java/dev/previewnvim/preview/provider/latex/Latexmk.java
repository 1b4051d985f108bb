package dev.previewnvim.preview.provider.latex;

import java.util.List;

/** The {@code latex} preset. */
public final class Latexmk extends TexTool {
  @Override
  List<String> flags() {
    return List.of("-pdf", "-interaction=nonstopmode", "-synctex=1");
  }
}
