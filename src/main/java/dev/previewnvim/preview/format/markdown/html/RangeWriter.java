package dev.previewnvim.preview.format.markdown.html;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.RawHtml;
import dev.previewnvim.preview.format.markdown.syntax.table.TablePipes;
import dev.previewnvim.preview.web.Markup;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Writes a {@link Placeholder.Range} before each formula, diagram and picture of a block. Without
 * {@link Feature#SNIPPETS} it writes nothing. The indexes that it is given count characters from
 * the start of the parsed text.
 */
final class RangeWriter {
  private final String text;
  private final boolean isEnabled;
  private final List<Placeholder> placeholders;

  /** The indexes of the backslashes that the table parser removes from before pipes. */
  private final Supplier<NavigableSet<Integer>> escapes;

  /** The index at which the first line of the current block starts. */
  private int origin;

  RangeWriter(String text, Set<Feature> features, List<Placeholder> placeholders) {
    this.text = text;
    this.isEnabled = features.contains(Feature.SNIPPETS);
    this.placeholders = placeholders;
    this.escapes = Suppliers.memoize(() -> escapesIn(TablePipes.mask(text, features)));
  }

  private static NavigableSet<Integer> escapesIn(String text) {
    NavigableSet<Integer> found = new TreeSet<>();
    for (int at = text.indexOf("\\|"); at >= 0; at = text.indexOf("\\|", at + 2)) {
      found.add(at);
    }
    return found;
  }

  void startBlock(SourceSpan first) {
    origin = first.getInputIndex() - first.getColumnIndex();
  }

  String of(int start, int end) {
    return isEnabled
        ? Template.token(new Placeholder.Range(start - origin, end - origin), placeholders)
        : "";
  }

  String of(Node node) {
    return of(node, 0);
  }

  /** Returns the token for a node, and for the {@code before} characters that precede it. */
  String of(Node node, int before) {
    List<SourceSpan> spans = isEnabled ? node.getSourceSpans() : List.of();
    if (spans.isEmpty()) {
      return "";
    }
    SourceSpan last = spans.get(spans.size() - 1);
    int start = inSource(node, spans.get(0).getInputIndex()) - before;
    int end = inSource(node, last.getInputIndex() + last.getLength());
    String source = text.substring(start, end);
    return of(end - source.stripLeading().length(), start + source.stripTrailing().length());
  }

  /**
   * Corrects an index within a table's cell, where the parser counts {@code \|} as one character.
   */
  private int inSource(Node node, int index) {
    Node block = node;
    while (block != null && !(block instanceof TableCell)) {
      block = block.getParent();
    }
    if (block == null || block.getSourceSpans().isEmpty()) {
      return index;
    }
    int corrected = index;
    for (int escape : escapes.get().tailSet(block.getSourceSpans().get(0).getInputIndex())) {
      if (escape >= corrected) {
        break;
      }
      corrected++;
    }
    return corrected;
  }

  /** Returns the tokens for a picture. */
  String picture(Node node, String url, String description) {
    return isEnabled ? of(node) + token(url, description) : "";
  }

  /** Returns the tokens for an inline tag, if it is that of a picture. */
  String picture(Node node, String tag) {
    return isEnabled && tag.regionMatches(true, 0, "<img", 0, 4) ? of(node) + token(tag) : "";
  }

  /**
   * Returns raw HTML with the tokens for each picture before its tag.
   *
   * @param indexes converts an offset in {@code html} to an index
   */
  String withPictures(String html, IntUnaryOperator indexes) {
    if (!isEnabled) {
      return html;
    }
    return RawHtml.TAG
        .matcher(html)
        .replaceAll(
            tag ->
                "img".equalsIgnoreCase(tag.group(2))
                    ? of(indexes.applyAsInt(tag.start()), indexes.applyAsInt(tag.end()))
                        + token(tag.group())
                        + "$0"
                    : "$0");
  }

  private String token(String tag) {
    Element image = Jsoup.parseBodyFragment(tag).selectFirst("img");
    return image == null ? "" : token(image.attr("src"), image.attr("alt"));
  }

  private String token(String url, String description) {
    return Template.token(new Placeholder.Picture(url.strip(), description), placeholders);
  }

  /**
   * Returns a function from an offset in an HTML block to an index. The block's lines lack the
   * marks and indents of the quotes and lists around it, but end as the source's lines do.
   */
  IntUnaryOperator indexesIn(Node block, String html) {
    if (!isEnabled) {
      return offset -> 0;
    }
    NavigableMap<Integer, Integer> shifts = new TreeMap<>();
    int index = block.getSourceSpans().get(0).getInputIndex();
    for (int offset = 0; offset <= html.length(); offset++, index++) {
      int lineStart = offset;
      offset = endOfLine(html, offset);
      index = endOfLine(text, index);
      shifts.put(lineStart, index - offset);
    }
    return offset -> offset + requireNonNull(shifts.floorEntry(offset)).getValue();
  }

  private static int endOfLine(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  /**
   * Returns a function from an offset in the escaped form of {@code plain}, which starts at the
   * index {@code start}, to an index.
   */
  IntUnaryOperator indexesInEscaped(String plain, int start) {
    if (!isEnabled) {
      return offset -> 0;
    }
    int[] offsets = new int[plain.length() + 1];
    for (int i = 0; i < plain.length(); i++) {
      offsets[i + 1] = offsets[i] + Markup.escape(plain.substring(i, i + 1)).length();
    }
    return offset -> start + Math.abs(Arrays.binarySearch(offsets, offset));
  }
}
