package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.provider.Custom;
import dev.previewnvim.preview.provider.Tool;
import dev.previewnvim.preview.provider.asciidoc.Asciidoctor;
import dev.previewnvim.preview.provider.latex.Latexmk;
import dev.previewnvim.preview.provider.latex.Pdflatex;
import dev.previewnvim.preview.provider.latex.Tectonic;
import dev.previewnvim.preview.provider.mermaid.Mmdc;
import dev.previewnvim.preview.provider.pandoc.Pandoc;
import dev.previewnvim.preview.provider.plantuml.Plantuml;
import dev.previewnvim.preview.provider.quarto.Quarto;
import dev.previewnvim.preview.provider.typst.Typst;
import org.jspecify.annotations.Nullable;

/** The class behind each compiler's preset. The presets' data is in {@code presets.lua}. */
final class Tools {
  private Tools() {}

  static Tool create(@Nullable String preset) {
    return switch (requireNonNullElse(preset, "")) {
      case "typst" -> new Typst();
      case "latex" -> new Latexmk();
      case "pdflatex" -> new Pdflatex();
      case "tectonic" -> new Tectonic();
      case "markdown" -> Pandoc.markdown();
      case "github" -> Pandoc.github();
      case "asciidoctor" -> new Asciidoctor();
      case "plantuml" -> new Plantuml();
      case "mermaid" -> new Mmdc();
      case "quarto" -> new Quarto();
      default -> new Custom();
    };
  }
}
