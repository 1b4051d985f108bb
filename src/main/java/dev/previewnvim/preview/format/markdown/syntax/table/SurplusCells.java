package dev.previewnvim.preview.format.markdown.syntax.table;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.markdown.syntax.SyntaxWarning;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;

/** Warns about table rows that have more cells than the header, since those cells are not shown. */
public final class SurplusCells {
  private static final Splitter CELLS = Splitter.on(Pattern.compile("(?<!\\\\)\\|"));

  private SurplusCells() {}

  /**
   * Adds a {@link SyntaxWarning} to each table row under {@code parent} that has more cells than
   * its header. The nodes were parsed from {@code text}.
   */
  public static void check(Node parent, String text) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      if (node instanceof TableRow row) {
        checkRow(row, text);
      } else if (!(node instanceof Paragraph)) {
        check(node, text);
      }
    }
  }

  private static void checkRow(TableRow row, String text) {
    SourceSpan span = row.getSourceSpans().get(0);
    String line =
        text.substring(span.getInputIndex(), span.getInputIndex() + span.getLength()).strip();
    int shown = line.startsWith("|") ? 1 : 0;
    for (Node cell = row.getFirstChild(); cell != null; cell = cell.getNext()) {
      shown++;
    }
    // A header that is a lone pipe gives the table no cells at all.
    if (row.getLastChild() != null
        && CELLS.splitToStream(line).skip(shown).anyMatch(cell -> !cell.isBlank())) {
      row.getLastChild()
          .prependChild(
              new SyntaxWarning(
                  "this row has more cells than the header, so its end is not shown;"
                      + " write a | inside a cell as \\|",
                  List.of(span)));
    }
  }
}
