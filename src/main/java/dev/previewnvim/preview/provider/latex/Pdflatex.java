package dev.previewnvim.preview.provider.latex;

import java.util.List;

/** The {@code pdflatex} preset. */
public final class Pdflatex extends TexTool {
  @Override
  List<String> flags() {
    return List.of("-interaction=nonstopmode", "-synctex=1");
  }
}
