package dev.previewnvim.preview.format.markdown.syntax;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.web.Markup;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;

/** GitHub's alerts: a quotation whose first line is {@code [!NOTE]} or the like. */
public enum Alert {
  NOTE("Note", "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5M8 7.5V11M8 5v.01"),
  TIP(
      "Tip",
      "M6 11.5c0-2-2.25-2.5-2.25-5.5a4.25 4.25 0 0 1 8.5 0c0 3-2.25 3.5-2.25 5.5zM6.5 14.25h3"),
  IMPORTANT("Important", "M2 2.25h12v9.5H8l-3 2.75v-2.75H2zM8 4.5v2.75M8 9.5v.01"),
  WARNING("Warning", "M8 2l6.5 11.75h-13zM8 6.5v3M8 11.75v.01"),
  CAUTION(
      "Caution", "M5.4 1.75h5.2l3.65 3.65v5.2l-3.65 3.65H5.4L1.75 10.6V5.4zM8 4.75v3.75M8 11v.01");

  private final String title;
  private final String icon;

  Alert(String title, String icon) {
    this.title = title;
    this.icon = icon;
  }

  /** If the quotation is an alert, removes the line that says so. */
  public static Optional<Alert> takeFrom(BlockQuote quote) {
    if (quote.getFirstChild() instanceof Paragraph paragraph
        && paragraph.getFirstChild() instanceof Text mark) {
      Node end = mark.getNext();
      boolean alone = end == null || end instanceof SoftLineBreak || end instanceof HardLineBreak;
      for (Alert alert : values()) {
        if (alone && Ascii.equalsIgnoreCase(mark.getLiteral(), "[!" + alert.name() + "]")) {
          if (end == null) {
            paragraph.unlink();
          } else {
            mark.unlink();
            end.unlink();
            List<SourceSpan> lines = paragraph.getSourceSpans();
            paragraph.setSourceSpans(lines.subList(1, lines.size()));
          }
          return Optional.of(alert);
        }
      }
    }
    return Optional.empty();
  }

  /** The start tag of its {@code div}, and its title. */
  public String start(int line) {
    return "<div class=\"alert alert-"
        + title.toLowerCase(Locale.ROOT)
        + "\""
        + Markup.mark(line)
        + "><p class=\"alert-title\"><svg viewBox=\"0 0 16 16\" aria-hidden=\"true\"><path d=\""
        + icon
        + "\"></path></svg>"
        + title
        + "</p>";
  }
}
