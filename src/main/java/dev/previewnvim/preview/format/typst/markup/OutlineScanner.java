package dev.previewnvim.preview.format.typst.markup;

import dev.previewnvim.preview.format.typst.markup.OutlineBuilder.Mark;
import dev.previewnvim.preview.format.typst.markup.TypstOutline.Mode;
import dev.previewnvim.preview.result.snippets.Snippet.Kind;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes a {@link TypstOutline}. Unlike {@link TypstLexer}, it looks into code, and it recovers from
 * an unclosed delimiter by reading the text after the delimiter again as markup.
 */
final class OutlineScanner extends TypstCursor {
  private static final Set<String> STATEMENTS = Set.of("let", "set", "show", "import");
  private static final Set<String> MUTATORS = Set.of("push", "pop", "insert", "remove");
  private static final Pattern FUNCTION = Pattern.compile("let\\s++[\\p{L}\\p{N}_-]++(?=\\()");
  private static final Pattern FILE =
      Pattern.compile("\\s*+\\(?\"([^\"\\\\\n]*+)\"(?!\\s*+\\+\\s*+[\\w\"(])");
  private static final Pattern CONTINUATION = Pattern.compile("\\s++(?=else\\b|\\.\\p{L})");

  /** How many times the text may be read again in all, which keeps the scan's time linear. */
  private static final int MAX_REREADS = 8;

  /** Ends the scan of a formula or of code in which a delimiter lacks its partner. */
  private static final class Unclosed extends Exception {
    private static final long serialVersionUID = 1;

    Unclosed() {
      super(null, null, false, false);
    }
  }

  private final OutlineBuilder outline;
  private final boolean isWary;
  private long rereadBudget;
  private int depth;
  private int figureCalls;

  /** Where the group that was closed last starts. */
  private int lastGroup;

  /** Whether the position is in a function or a loop, whose variables have no single value. */
  private boolean isRepeated;

  private boolean isInStatement;

  /**
   * Creates a scanner for one scan.
   *
   * @param isWary whether delimiters that do not look like a pair are taken as unclosed
   */
  OutlineScanner(String text, boolean isWary) {
    super(text);
    this.isWary = isWary;
    outline = new OutlineBuilder(text);
    rereadBudget = MAX_REREADS * (text.length() + 10_000L);
  }

  TypstOutline scan() {
    markup(false);
    return outline.build();
  }

  boolean foundUnclosed() {
    return outline.foundUnclosed();
  }

  private void markup(boolean inBlock) {
    for (int brackets = 0; at < text.length() && !(inBlock && brackets == 0 && peek() == ']'); ) {
      char c = peek();
      if (c == '$' || c == '#' || c == '`') {
        recovering(Mode.MARKUP);
      } else if (!(c == '/' && skipComment())
          && !(c == 'h' && text.startsWith("http", at) && eat(URL))) {
        brackets = Math.max(0, brackets + (c == '[' ? 1 : c == ']' ? -1 : 0));
        advance(c == '\\' ? 2 : 1);
      }
    }
  }

  /** Reads a formula, raw text or embedded code. If that is unclosed, skips only its start. */
  private void recovering(Mode mode) {
    Mark mark = outline.mark(at);
    int outerDepth = depth;
    boolean wasRepeated = isRepeated;
    boolean wasInStatement = isInStatement;
    char first = peek();
    try {
      switch (first) {
        case '#' -> embedded(mark, mode);
        case '$' -> formula(true);
        default -> quoted();
      }
    } catch (Unclosed e) {
      outline.discard(mark);
      rereadBudget -= at - mark.start();
      if (rereadBudget > 0) {
        at = mark.start() + 1;
        String keyword = first == '#' ? word() : "";
        if (STATEMENTS.contains(keyword)) {
          int lineEnd = text.indexOf('\n', at);
          at = lineEnd < 0 ? text.length() : lineEnd;
          outline.addStatement(keyword, mark, mark.start() + 1, at);
        }
      }
    }
    depth = outerDepth;
    isRepeated = wasRepeated;
    isInStatement = wasInStatement;
  }

  private void formula(boolean isShown) throws Unclosed {
    Mark mark = open(Mode.MATH);
    while (at < text.length() && peek() != '$') {
      if (peek() == '"') {
        quoted();
      } else if (peek() == '#') {
        recovering(Mode.MATH);
      } else if (peek() != '/' || !skipComment()) {
        advance(peek() == '\\' ? 2 : 1);
      }
    }
    require(at < text.length() && TypstDelimiters.encloseFormula(text, mark.start(), at, isWary));
    close(mark);
    boolean isSpaced =
        at - mark.start() > 3
            && Character.isWhitespace(text.charAt(mark.start() + 1))
            && Character.isWhitespace(text.charAt(at - 2));
    if (isShown) {
      outline.addPiece(isSpaced ? Kind.DISPLAY_FORMULA : Kind.INLINE_FORMULA, mark, at);
    } else if (isRepeated) {
      outline.addPiece(Kind.ON_REQUEST, mark, at);
    }
  }

  private void embedded(Mark mark, Mode mode) throws Unclosed {
    int start = ++at;
    outline.switchTo(Mode.CODE, start);
    String keyword = word();
    at = start;
    if (STATEMENTS.contains(keyword) || keyword.equals("include") || keyword.equals("return")) {
      statement("\n;]", false);
    } else {
      int figuresBefore = figureCalls;
      String callee = expression();
      if (!callee.isEmpty() && mode == Mode.MARKUP && !isRepeated) {
        outline.addPiece(TypstCalls.kindOf(callee, figureCalls > figuresBefore), mark, at);
      }
      outline.addEffects(mark, start, at);
    }
    outline.switchTo(mode, at);
  }

  /** Reads the expression after a hash. Returns the name that it calls, or an empty string. */
  private String expression() throws Unclosed {
    int start = at;
    String name = word();
    while (name.equals("context")) {
      while (peek() == ' ') {
        at++;
      }
      name = word();
    }
    if (name.equals("if") || name.equals("for") || name.equals("while")) {
      Mark mark = outline.mark(at);
      beginIfLoop(name);
      do {
        item("{[\n]", false);
        if (peek() == '{' || peek() == '[') {
          step(start);
        }
      } while (eat(ELSE));
      outline.endRepetitions(mark, at);
      return "";
    }
    if (name.isEmpty() && "({[\"$`".indexOf(peek()) >= 0) {
      step(start);
    }
    String callee = "";
    while (true) {
      if (peek() == '(' || peek() == '[') {
        callee = callee.isEmpty() ? name : callee;
        step(start);
      } else if (peek() == '.'
          && at + 1 < text.length()
          && Character.isLetter(text.charAt(at + 1))) {
        int field = ++at;
        step(start);
        name = name.isEmpty() ? "" : name + "." + text.substring(field, at);
      } else {
        return callee;
      }
    }
  }

  /** Reads a statement or an expression up to one of the characters {@code ends}. */
  private void statement(String ends, boolean continues) throws Unclosed {
    Mark mark = outline.mark(at);
    String keyword = word();
    boolean wasInStatement = isInStatement;
    isInStatement |= STATEMENTS.contains(keyword);
    at = mark.start();
    item(ends, continues);
    isInStatement = wasInStatement;
    if (STATEMENTS.contains(keyword)) {
      outline.addStatement(keyword, mark, mark.start(), at);
    } else {
      outline.addEffects(mark, mark.start(), at);
    }
  }

  /**
   * Reads code up to one of the characters {@code ends}.
   *
   * @param continues whether a method call or an "else" on the next line belongs to the code
   */
  private void item(String ends, boolean continues) throws Unclosed {
    boolean wasRepeated = isRepeated;
    Mark mark = outline.mark(at);
    while (at < text.length()
        && (ends.indexOf(peek()) < 0 || (continues && peek() == '\n' && eat(CONTINUATION)))) {
      step(mark.start());
    }
    outline.endRepetitions(mark, at);
    isRepeated = wasRepeated;
  }

  /** Reads one token or group of the code that began at {@code start}. */
  private void step(int start) throws Unclosed {
    switch (peek()) {
      case '(', '{', '[' -> group();
      case '"', '`' -> quoted();
      case '$' -> formula(!isInStatement);
      case '#', ')', '}', ']' -> throw new Unclosed();
      case '=' -> {
        boolean isArrow = text.startsWith("=>", at);
        if (isArrow || followsParameters(start)) {
          beginRepetition(TypstNames.parameters(text, lastGroup, at));
        } else if (!text.startsWith("==", at) && "=<>!".indexOf(text.charAt(at - 1)) < 0) {
          outline.addAssignment(start, at);
        }
        at++;
      }
      default -> {
        if (Character.isLetter(peek())) {
          name(start);
        } else if (peek() != '/' || !skipComment()) {
          at++;
        }
      }
    }
  }

  private void name(int start) {
    boolean isField = text.charAt(at - 1) == '.';
    String name = word();
    if (peek() == '(' && TypstCalls.drawsFigure(name)) {
      figureCalls++;
    } else if (isField && peek() == '(' && MUTATORS.contains(name)) {
      outline.addAssignment(start, at);
    } else if (!isField && name.equals("include")) {
      Matcher file = FILE.matcher(text).region(at, text.length());
      outline.addInclude(file.lookingAt() ? file.group(1) : null, !isInStatement);
    } else if (!isField) {
      beginIfLoop(name);
    }
  }

  /** Whether the code from {@code start} is a function's "let" with its name and parameters. */
  private boolean followsParameters(int start) {
    Matcher function = FUNCTION.matcher(text).region(start, at);
    return function.lookingAt() && function.end() == lastGroup;
  }

  private void beginIfLoop(String keyword) {
    if (keyword.equals("for") || keyword.equals("while")) {
      beginRepetition(keyword.equals("for") ? TypstNames.loopVariables(text, at) : Set.of());
    }
  }

  private void beginRepetition(Set<String> variables) {
    isRepeated = true;
    outline.beginRepetition(variables, at);
  }

  private void group() throws Unclosed {
    char closer = peek() == '(' ? ')' : peek() == '{' ? '}' : ']';
    Mark mark = open(closer == ']' ? Mode.MARKUP : Mode.CODE);
    while (at < text.length() && peek() != closer) {
      if (closer == ']') {
        markup(true);
      } else if (Character.isWhitespace(peek()) || peek() == ',' || peek() == ';') {
        at++;
      } else if (closer == ')') {
        item(",)", false);
      } else if (!skipComment()) {
        statement("\n;}", true);
      }
    }
    require(at < text.length());
    close(mark);
    lastGroup = mark.start();
  }

  private Mark open(Mode mode) throws Unclosed {
    Mark mark = outline.mark(at);
    outline.enter(mode, ++at);
    require(++depth <= MAX_DEPTH);
    return mark;
  }

  private void close(Mark mark) {
    depth--;
    outline.leave(mark, ++at);
  }

  /** Skips a string or raw text. */
  private void quoted() throws Unclosed {
    int start = at;
    char quote = peek();
    if (quote == '"') {
      skipString();
    } else {
      skipRaw();
    }
    require(at > start + 1 && text.charAt(at - 1) == quote);
    require(!isWary || TypstDelimiters.encloseText(text, start, at - 1));
  }

  private String word() {
    int start = at;
    return eat(NAME) ? text.substring(start, at) : "";
  }

  private static void require(boolean isClosed) throws Unclosed {
    if (!isClosed) {
      throw new Unclosed();
    }
  }
}
