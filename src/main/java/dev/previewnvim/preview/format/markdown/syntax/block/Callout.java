package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** A box with a title: GitHub's alert, Obsidian's callout, an admonition or a container. */
public final class Callout extends Titled {
  private static final Pattern MARK =
      Pattern.compile("\\[!([^\\]|]{1,60}+)(?:\\|[^\\]]*+)?]([+-]?) *+");
  private static final Pattern GITHUB =
      Pattern.compile("(?i)\\[!(?:note|tip|important|warning|caution)]");

  /** Whether the reader can fold a callout, and if so whether it starts open or closed. */
  public enum Fold {
    NONE,
    OPEN,
    CLOSED
  }

  public String type;
  public Fold fold;

  /**
   * Whether the callout has no title bar. Otherwise a callout without a title shows its type there.
   */
  public boolean hidesTitle;

  Callout(String type, Fold fold) {
    this.type = type.toLowerCase(Locale.ROOT);
    this.fold = fold;
  }

  /**
   * If a block quote starts with a mark such as {@code [!NOTE]}, moves its content into a new
   * callout.
   *
   * @param anyType whether to accept any mark, rather than only one of GitHub's five alone on its
   *     line
   */
  public static Optional<Callout> takeFrom(BlockQuote quote, boolean anyType) {
    if (!(quote.getFirstChild() instanceof Paragraph first
        && first.getFirstChild() instanceof Text text
        && text.getLiteral().startsWith("[!"))) {
      return Optional.empty();
    }
    Matcher mark = MARK.matcher(text.getLiteral());
    boolean isGithubs = GITHUB.matcher(text.getLiteral()).matches() && endsLine(text.getNext());
    if (!mark.lookingAt() || !(anyType || isGithubs)) {
      return Optional.empty();
    }
    Fold fold =
        mark.group(2).isEmpty() ? Fold.NONE : mark.group(2).equals("+") ? Fold.OPEN : Fold.CLOSED;
    Callout callout = new Callout(mark.group(1).strip(), fold);
    callout.setSourceSpans(quote.getSourceSpans());
    text.setLiteral(text.getLiteral().substring(mark.end()));
    if (text.getLiteral().isEmpty()) {
      text.unlink();
    }
    while (!endsLine(first.getFirstChild())) {
      callout.title.appendChild(first.getFirstChild());
    }
    if (first.getFirstChild() == null) {
      first.unlink();
    } else {
      first.getFirstChild().unlink();
      List<SourceSpan> lines = first.getSourceSpans();
      first.setSourceSpans(lines.subList(1, lines.size()));
    }
    while (quote.getFirstChild() != null) {
      callout.appendChild(quote.getFirstChild());
    }
    return Optional.of(callout);
  }

  private static boolean endsLine(@Nullable Node node) {
    return node == null || node instanceof SoftLineBreak || node instanceof HardLineBreak;
  }
}
