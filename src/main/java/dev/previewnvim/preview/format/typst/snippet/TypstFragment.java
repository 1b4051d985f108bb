package dev.previewnvim.preview.format.typst.snippet;

import dev.previewnvim.preview.format.typst.markup.TypstOutline;
import dev.previewnvim.preview.format.typst.markup.TypstOutline.Mode;
import dev.previewnvim.preview.format.typst.markup.TypstOutline.Region;
import dev.previewnvim.preview.result.snippets.Snippet;
import java.util.regex.Pattern;

/**
 * A snippet's source, with what is known of its place.
 *
 * @param start the source's index in its file
 * @param isWhole whether the source is a formula or a call whose delimiters are all closed, so that
 *     it cannot swallow the snippets after it in a generated source
 */
record TypstFragment(Snippet.Kind kind, String source, int start, Region region, boolean isWhole) {
  private static final Pattern PERCENT_WIDTH = Pattern.compile("width: *+[\\d.]++%");
  private static final Pattern PERCENT_HEIGHT = Pattern.compile("height: *+[\\d.]++%");
  private static final Pattern INTROSPECTION =
      Pattern.compile("\\b(?:outline|bibliography|query|counter|state|here)\\(");

  /** The warning for a snippet that reads counters, states or other elements of the document. */
  static final String ALONE =
      "drawn without the rest of the document, so numbers and lists may differ";

  static TypstFragment of(Snippet.Kind kind, String source, int start, TypstOutline outline) {
    boolean isWhole =
        outline.pieceAt(start, start + source.length()).filter(p -> !p.isUnclosed()).isPresent();
    return new TypstFragment(kind, source, start, outline.regionAt(start), isWhole);
  }

  /** Returns an expression for the snippet's content, which starts on the source's first line. */
  String expression() {
    if (isWhole) {
      return kind.isFormula() ? source : "[" + source + "]";
    }
    // The line end keeps a comment or a backslash in the source from hiding the closing delimiter.
    return switch (region.mode()) {
      case MARKUP -> "[" + source + "\n]";
      case MATH -> "$ " + source + "\n$";
      case CODE -> "{" + source + "\n}";
    };
  }

  /** Returns the shape by which {@code snippets.typ} chooses the page. */
  String shape() {
    if (kind == Snippet.Kind.INLINE_FORMULA) {
      return "inline";
    } else if (kind == Snippet.Kind.DISPLAY_FORMULA || region.mode() == Mode.MATH) {
      return "display";
    }
    return PERCENT_HEIGHT.matcher(source).find() ? "page" : "block";
  }

  /** Returns how the picture may differ from the document, or an empty string. */
  String caveat() {
    if (source.indexOf('(') < 0) {
      return "";
    } else if (INTROSPECTION.matcher(source).find()) {
      return ALONE;
    }
    return region.isNested() && PERCENT_WIDTH.matcher(source).find()
        ? "percentages refer to the text's width, not to the enclosing call"
        : "";
  }

  /** Returns a fragment that draws nothing, in this fragment's place. */
  TypstFragment blank() {
    return new TypstFragment(Snippet.Kind.DISPLAY_FORMULA, "$$", start, region, true);
  }
}
