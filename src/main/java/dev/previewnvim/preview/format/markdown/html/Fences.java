package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.markdown.syntax.block.FenceInfo;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineMath;
import dev.previewnvim.preview.format.sourcecode.DiagramKind;
import dev.previewnvim.preview.format.sourcecode.Diagrams;
import java.util.Optional;

/** Writes a fenced code block as math, a diagram or a listing, depending on its info string. */
final class Fences {
  private Fences() {}

  /**
   * Returns the HTML of a fenced code block.
   *
   * @param line the line at which {@code content} starts, counted from the start of the block
   */
  static String html(String info, String content, int line, BlockWriter block) {
    FenceInfo fence = new FenceInfo(info);
    Optional<DiagramKind> diagram =
        fence.language.equals("typst") && Ascii.toLowerCase(info).contains("render")
            ? Optional.of(DiagramKind.TYPST)
            : DiagramKind.named(fence.language);
    if (diagram.isPresent()) {
      return block.addPlaceholder(
          new Placeholder.Figure(new Diagrams.Source(diagram.get(), content, line)));
    }
    return switch (fence.language) {
      case "math" ->
          block.formulas.html(
              "div", new InlineMath.Formula(content, true), Placeholder.Columns.unknown(line));
      case "katex" ->
          block.formulas.tex(
              "div", new InlineMath.Formula(content, true), Placeholder.Columns.unknown(line));
      case "mdx-code-block" -> "";
      default -> Listing.html(fence, content, line, block);
    };
  }
}
