package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.block.FenceInfo;
import dev.previewnvim.preview.format.sourcecode.Highlighting;
import dev.previewnvim.preview.web.Markup;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a code listing with its title, highlighted lines and line numbers, and without its hidden
 * lines.
 */
final class Listing {
  private static final Pattern HIDDEN = Pattern.compile("(?m)^[ \\t]*+#(?: .*+)?\\n");
  private static final Pattern ESCAPED = Pattern.compile("(?m)^([ \\t]*+)##");
  private static final Pattern TRAILING =
      Pattern.compile(
          " *(?://|#|--|<!--|/\\*)? ?\\[!code (?:highlight|hl|focus|error|warning|\\+\\+|--)(?::(\\d{1,4}))?] *(?:-->|\\*/)? *\\z");
  private static final Pattern OWN_LINE =
      Pattern.compile(
          "\\s*+(?://|#|--|<!--|\\{?/\\*) *+highlight-(next-line|start|end) *+(?:-->|\\*/}?)? *+");

  private Listing() {}

  static String html(FenceInfo fence, String content, int line, BlockWriter block) {
    String code = content;
    if (block.has(Feature.HIDDEN_LINES) && fence.language.equals("rust")) {
      code = ESCAPED.matcher(HIDDEN.matcher(code).replaceAll("")).replaceAll("$1#");
    }
    String grammar = Highlighting.grammar(fence.language);
    boolean hasMagic =
        block.has(Feature.MAGIC_COMMENTS)
            && (code.contains("[!code ") || code.contains("highlight-"));
    if (fence.isPlain() && !hasMagic) {
      return Markup.code(grammar, code, line);
    }
    BitSet marked = fence.marked();
    code = hasMagic ? removeMagicComments(code, marked) : code;
    int lines = CharMatcher.is('\n').countIn(code);
    String html = Markup.code(grammar, code, line);
    if (!marked.get(0, lines).isEmpty()) {
      html =
          "<pre class=\"marked\" style=\"--marks:"
              + stops(marked.get(0, lines))
              + "\""
              + html.substring("<pre".length());
    }
    html = fence.firstNumber() > 0 ? Markup.numbered(html, lines, fence.firstNumber()) : html;
    return fence.title().isEmpty()
        ? html
        : "<div class=\"titled\""
            + Markup.mark(line - 1)
            + "><div>"
            + Markup.escape(fence.title())
            + "</div>"
            + html
            + "</div>";
  }

  /**
   * Returns the colour stops of a CSS gradient that highlights the marked lines. A background is
   * used because it stays in place when the listing scrolls.
   */
  private static String stops(BitSet marked) {
    StringJoiner stops = new StringJoiner(",");
    for (int from = marked.nextSetBit(0);
        from >= 0;
        from = marked.nextSetBit(marked.nextClearBit(from))) {
      stops.add("#0000 0 " + from + "lh").add("var(--mark) 0 " + marked.nextClearBit(from) + "lh");
    }
    return stops.add("#0000 0").toString();
  }

  /**
   * Returns the code without the comments by which VitePress and Docusaurus highlight lines, and
   * adds the highlighted lines to {@code marked}.
   */
  private static String removeMagicComments(String code, BitSet marked) {
    StringBuilder kept = new StringBuilder();
    int count = 0;
    boolean within = false;
    for (String line : code.lines().toList()) {
      Matcher ownLine = OWN_LINE.matcher(line);
      if (ownLine.matches()) {
        within = ownLine.group(1).equals("start");
        marked.set(count, !ownLine.group(1).equals("end"));
        continue;
      }
      Matcher trailing = TRAILING.matcher(line);
      boolean isMarked = line.contains("[!code ") && trailing.find();
      if (isMarked || within) {
        marked.set(
            count,
            count
                + (isMarked && trailing.group(1) != null
                    ? Integer.parseInt(trailing.group(1))
                    : 1));
      }
      kept.append(isMarked ? line.substring(0, trailing.start()) : line).append('\n');
      count++;
    }
    return kept.toString();
  }
}
