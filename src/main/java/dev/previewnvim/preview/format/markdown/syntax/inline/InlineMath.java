package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.Ascii;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Parses math within a line of text: {@code $x$}, {@code $$x$$}, and GitHub's {@code $`x`$}. */
public final class InlineMath extends InlineSyntax {
  public static final class Formula extends CustomNode {
    public final String tex;
    public final boolean display;

    public Formula(String tex, boolean display) {
      this.tex = tex;
      this.display = display;
    }
  }

  public InlineMath() {
    super('$');
  }

  @Override
  Node read(Scanner scanner) {
    Position start = scanner.position();
    int dollars = scanner.matchMultiple('$');
    Position opened = scanner.position();
    Formula formula = dollars == 1 ? single(scanner) : dollars == 2 ? pair(scanner) : null;
    if (formula != null) {
      return formula;
    }
    // Consume all the dollar signs as text, so that the second is not tried as the start of a
    // formula.
    scanner.setPosition(opened);
    return new Text(scanner.getSource(start, opened).getContent());
  }

  private static @Nullable Formula pair(Scanner scanner) {
    Position start = scanner.position();
    while (skipToDollar(scanner)) {
      Position end = scanner.position();
      if (scanner.matchMultiple('$') > 1) {
        String tex = scanner.getSource(start, end).getContent();
        return tex.isBlank() || tex.indexOf('`') >= 0 ? null : new Formula(tex, true);
      }
    }
    return null;
  }

  /**
   * Parses {@code $x$}. Returns null if there is a space just inside a dollar sign, or if the
   * closing sign seems to start a price or a shell variable.
   */
  private static @Nullable Formula single(Scanner scanner) {
    Position start = scanner.position();
    if (Character.isWhitespace(scanner.peek()) || !skipToDollar(scanner)) {
      return null;
    }
    String tex = scanner.getSource(start, scanner.position()).getContent();
    scanner.next();
    if (tex.length() > 2 && tex.startsWith("`") && tex.indexOf('`', 1) == tex.length() - 1) {
      return new Formula(tex.substring(1, tex.length() - 1), false);
    }
    char after = scanner.peek();
    boolean opensAnother = Ascii.isUpperCase(after) || Character.isDigit(after) || after == '{';
    boolean padded = Character.isWhitespace(tex.charAt(tex.length() - 1)) && !tex.endsWith("\\ ");
    return opensAnother || padded || crossesMarkup(tex) ? null : new Formula(tex, false);
  }

  /** Whether the closing dollar sign seems to be inside a code span or a link's URL. */
  private static boolean crossesMarkup(String tex) {
    return tex.indexOf('`') >= 0 || tex.contains("://");
  }

  private static boolean skipToDollar(Scanner scanner) {
    while (scanner.hasNext() && scanner.peek() != '$') {
      scanner.next('\\');
      scanner.next();
    }
    return scanner.hasNext();
  }
}
