package dev.previewnvim.preview.format.markdown.syntax.inline;

import dev.previewnvim.preview.format.markdown.syntax.Feature;
import java.util.Set;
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

    /** Whether this is a reference to an equation that has no delimiters around it. */
    public final boolean isBare;

    public Formula(String tex, boolean display) {
      this(tex, display, false);
    }

    private Formula(String tex, boolean display, boolean isBare) {
      this.tex = tex;
      this.display = display;
      this.isBare = isBare;
    }

    static Formula bareReference(String tex) {
      return new Formula(tex, false, true);
    }

    public Formula withTex(String other) {
      return new Formula(other, display, isBare);
    }
  }

  /** How far a parser looks for the closing bracket or the end of an environment. */
  static final int MAX_LENGTH = 16 * MAX_LOOKAHEAD;

  private final Dollars rules;

  InlineMath(Set<Feature> features) {
    super('$');
    rules = new Dollars(features);
  }

  @Override
  Node read(Scanner scanner) {
    Position start = scanner.position();
    String before = Character.toString(scanner.peekPreviousCodePoint());
    int dollars = scanner.matchMultiple('$');
    Position opened = scanner.position();
    Formula formula = dollars == 1 ? single(before, scanner) : dollars == 2 ? pair(scanner) : null;
    if (formula != null) {
      return formula;
    }
    // Consume all the dollar signs as text, so that the second is not tried as the start of a
    // formula.
    scanner.setPosition(opened);
    return new Text(scanner.getSource(start, opened).getContent());
  }

  private @Nullable Formula pair(Scanner scanner) {
    Position start = scanner.position();
    while (skipToDollar(scanner)) {
      Position end = scanner.position();
      scanner.next();
      if (scanner.next('$')) {
        String tex = scanner.getSource(start, end).getContent();
        return tex.indexOf('`') >= 0 || !rules.encloseDisplay(tex, scanner.peek())
            ? null
            : new Formula(tex, true);
      }
    }
    return null;
  }

  private @Nullable Formula single(String before, Scanner scanner) {
    Position start = scanner.position();
    if (!skipToUngroupedDollar(scanner)) {
      scanner.setPosition(start);
      if (!skipToDollar(scanner)) {
        return null;
      }
    }
    String tex = scanner.getSource(start, scanner.position()).getContent();
    scanner.next();
    if (tex.length() > 2 && tex.startsWith("`") && tex.indexOf('`', 1) == tex.length() - 1) {
      return new Formula(tex.substring(1, tex.length() - 1), false);
    }
    return crossesMarkup(tex) || !rules.enclose(before, tex, peek(scanner, 3))
        ? null
        : new Formula(tex, false);
  }

  private static String peek(Scanner scanner, int length) {
    Position start = scanner.position();
    StringBuilder ahead = new StringBuilder();
    for (; scanner.hasNext() && ahead.length() < length; scanner.next()) {
      ahead.append(scanner.peek());
    }
    scanner.setPosition(start);
    return ahead.toString();
  }

  /**
   * Skips to a nearby dollar sign outside braces, since {@code \text{if $x$}} has signs of its own.
   */
  private static boolean skipToUngroupedDollar(Scanner scanner) {
    int depth = 0;
    for (int read = 0; read < MAX_LOOKAHEAD && scanner.hasNext(); read++) {
      char next = scanner.peek();
      if (next == '$' && depth <= 0) {
        return true;
      }
      depth += next == '{' ? 1 : next == '}' ? -1 : 0;
      scanner.next('\\');
      scanner.next();
    }
    return false;
  }

  /** Whether the closing dollar sign seems to be inside a code span or a link's URL. */
  private static boolean crossesMarkup(String tex) {
    return tex.indexOf('`') >= 0 || (tex.contains("://") && !tex.contains("\\href{"));
  }

  private static boolean skipToDollar(Scanner scanner) {
    while (scanner.hasNext() && scanner.peek() != '$') {
      scanner.next('\\');
      scanner.next();
    }
    return scanner.hasNext();
  }
}
