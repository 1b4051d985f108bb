package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** The ids that Python-Markdown, and so a MkDocs site, gives to headings by default. */
final class PythonIds {
  /** Matches text that an extension may replace first: dashes, symbols, emoji and macros. */
  private static final Pattern REPLACED = Pattern.compile("--|\\([cr]\\)|\\+/-|:[\\w+-]++:|\\{");

  private PythonIds() {}

  /** Returns a heading's id before repeats are numbered, or null if extensions may change it. */
  static @Nullable String slug(Heading heading, String title) {
    if (!isPlain(heading) || REPLACED.matcher(title).find()) {
      return null;
    }
    String kept = Normalizer.normalize(title, Normalizer.Form.NFKD).replaceAll("[^\\w\\s-]", "");
    return Ascii.toLowerCase(kept.strip()).replaceAll("[\\s-]+", "-");
  }

  private static boolean isPlain(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      boolean isSpan =
          node instanceof Emphasis || node instanceof StrongEmphasis || node instanceof Link;
      boolean isLeaf = node instanceof Text || node instanceof Code || node instanceof Attributes;
      if (!isLeaf && !(isSpan && isPlain(node))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the id that a link should name in place of {@code fragment}, to reach the heading at
   * index {@code meant}. Returns empty if the site may have a heading whose id is {@code fragment}.
   *
   * @param all the document's headings, in order
   */
  static Optional<String> correction(String fragment, int meant, List<Placeholder.Anchor> all) {
    Map<String, Integer> repeats = new HashMap<>();
    String unnumbered = fragment.replaceFirst("_\\d++$", "");
    String correct = null;
    String letters = Headings.letters(all.get(meant).title());
    for (int i = 0; i < all.size(); i++) {
      Placeholder.Anchor heading = all.get(i);
      String slug = heading.pythonSlug();
      if (slug == null) {
        if (Headings.letters(heading.title()).equals(letters)) {
          return Optional.empty();
        }
      } else if (slug.equals(fragment) || slug.equals(unnumbered)) {
        return Optional.empty();
      } else {
        // An empty id counts as taken, so the first heading without ASCII letters is "_1".
        int number = repeats.merge(slug, 1, Integer::sum) - (slug.isEmpty() ? 0 : 1);
        if (i == meant) {
          correct = number == 0 ? slug : slug + "_" + number;
        }
      }
    }
    return Optional.ofNullable(correct);
  }
}
