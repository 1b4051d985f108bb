package dev.previewnvim.preview.format.markdown.syntax.table;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.block.DelimitedBlock;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;

/**
 * Keeps a pipe inside code or a formula from ending a table cell, in the dialects that allow such a
 * pipe. The table parser ends a cell at every pipe, so these pipes are replaced by another
 * character while the text is parsed.
 */
public final class TablePipes {
  /** The placeholder for a pipe. Unicode reserves this character for a program's internal use. */
  private static final char MASK = '\uFDEF';

  private static final Pattern DELIMITER_ROW = Pattern.compile("(?=.*\\|)(?=.*-)[-|:> \\t]++");
  private static final String ESCAPE_OR_CODE = "\\\\.|(?<!`)(`++).{1,500}?(?<!`)\\1(?!`)";
  private static final Pattern CODE = Pattern.compile(ESCAPE_OR_CODE);
  private static final Pattern CODE_OR_FORMULA =
      Pattern.compile(ESCAPE_OR_CODE + "|\\$(?!\\s)[^$`]{1,500}+(?<![\\s\\\\])\\$(?!\\d)");

  private TablePipes() {}

  /**
   * Returns {@code text} with a placeholder character for each pipe in a table's code or formulas.
   * The length stays the same, so source positions remain right.
   */
  public static String mask(String text, Set<Feature> features) {
    if (!features.contains(Feature.PIPES_IN_CODE)
        || text.indexOf('|') < 0
        || text.indexOf(MASK) >= 0) {
      return text;
    }
    Pattern spans = features.contains(Feature.PIPES_IN_FORMULAS) ? CODE_OR_FORMULA : CODE;
    List<String> lines = new ArrayList<>(Splitter.on('\n').splitToList(text));
    boolean isInTable = false;
    for (int i = 0; i < lines.size(); i++) {
      boolean isHeader = i + 1 < lines.size() && DELIMITER_ROW.matcher(lines.get(i + 1)).matches();
      isInTable = !lines.get(i).isBlank() && (isInTable || isHeader);
      if (isInTable) {
        lines.set(i, spans.matcher(lines.get(i)).replaceAll(span -> masked(span.group())));
      }
    }
    return String.join("\n", lines);
  }

  private static String masked(String span) {
    return Matcher.quoteReplacement(span.startsWith("\\") ? span : span.replace('|', MASK));
  }

  /**
   * Turns each placeholder character that {@link #mask} wrote back into a pipe, in all parsed nodes
   * under {@code parent}.
   */
  public static void unmask(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof Code code) {
        code.setLiteral(unmasked(code.getLiteral()));
      } else if (node instanceof InlineMath.Formula formula) {
        Node restored = formula.withTex(unmasked(formula.tex));
        restored.setSourceSpans(formula.getSourceSpans());
        formula.insertAfter(restored);
        formula.unlink();
        node = restored;
      } else if (node instanceof Text words) {
        words.setLiteral(unmasked(words.getLiteral()));
      } else if (node instanceof FencedCodeBlock code) {
        code.setLiteral(unmasked(code.getLiteral()));
      } else if (node instanceof IndentedCodeBlock code) {
        code.setLiteral(unmasked(code.getLiteral()));
      } else if (node instanceof HtmlBlock html) {
        html.setLiteral(unmasked(html.getLiteral()));
      } else if (node instanceof HtmlInline html) {
        html.setLiteral(unmasked(html.getLiteral()));
      } else if (node instanceof Link link) {
        link.setDestination(unmasked(link.getDestination()));
      } else if (node instanceof DelimitedBlock.Verbatim block) {
        block.text.replace(0, block.text.length(), unmasked(block.text.toString()));
      }
      unmask(node);
    }
  }

  private static String unmasked(String text) {
    return text.replace(MASK, '|');
  }
}
