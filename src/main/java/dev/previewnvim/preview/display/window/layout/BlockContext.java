package dev.previewnvim.preview.display.window.layout;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.display.window.formula.UnicodeMath;
import dev.previewnvim.preview.web.Markup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** What the parts of one block share while the block is laid out. */
final class BlockContext {
  final Widths widths;
  final Glyphs glyphs;
  final Supplier<UnicodeMath> math;
  final boolean isDark;

  /** The answers of the {@link Resources} that the layout depends on, by figure or listing. */
  final Map<Tag, Object> answers = new LinkedHashMap<>();

  private final Resources resources;

  /** The source line of the text that is being laid out. */
  Tag.Source source = new Tag.Source(0, false);

  /** The first line of the enclosing block of an embedded file, or null outside such a block. */
  @Nullable Integer part;

  int elementDepth;
  int listDepth;
  int tableDepth;

  BlockContext(
      Widths widths,
      Glyphs glyphs,
      Supplier<UnicodeMath> math,
      boolean isDark,
      Resources resources) {
    this.widths = widths;
    this.glyphs = glyphs;
    this.math = math;
    this.isDark = isDark;
    this.resources = resources;
  }

  /** Takes the source line from an element that is marked with one. */
  void enter(Element element) {
    if (element.hasAttr("data-l")) {
      int line = Markup.number(element, "data-l", 0);
      source = new Tag.Source(part == null ? line : part + line, part != null);
    }
  }

  void nextSourceLine() {
    source = new Tag.Source(source.line() + 1, source.isEmbedded());
  }

  Resources.Extent extentOf(Figure figure) {
    Resources.Extent extent = resources.extentOf(figure);
    answers.put(figure, extent);
    return extent;
  }

  List<Line.Run> coloursOf(Tag.Code code) {
    List<Line.Run> colours = resources.coloursOf(code);
    answers.put(code, colours);
    return colours;
  }

  /** Returns a line of our own characters, such as a marker or a rule. */
  Line line(String text, Style style) {
    return new Line(text, widths.of(text), List.of()).with(style);
  }

  /** Returns a piece of the document's text, broken into lines. */
  List<Line> wrap(String words, int width, Tag... tags) {
    TaggedText text = new TaggedText();
    text.appendWords(words, Iterables.concat(List.of(tags), List.of(source)));
    return text.wrap(width, widths);
  }
}
