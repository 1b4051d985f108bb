package dev.previewnvim.preview.format.typst.markup;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Splits Typst markup into tokens. Embedded code is parsed only far enough to find its end and its
 * content blocks. Any input is accepted. Spaces and comments produce no tokens.
 */
final class TypstLexer extends TypstCursor {
  private static final Pattern PREFIX = Pattern.compile("(?:(=++)|[-+/]|\\d++\\.)(?=\\s|$)");
  private static final Pattern LABEL = Pattern.compile("<[\\p{L}\\p{N}_:.-]++>");
  private static final Pattern REFERENCE = Pattern.compile("@[\\p{L}\\p{N}_:.-]*[\\p{L}\\p{N}_-]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u\\{\\w*+\\}|\\S)");
  private static final Pattern VALUE = Pattern.compile("\\s++[\\p{L}\\p{N}_-]++\\s*+=\\s*+\\[");

  /** Matches a whole call for a fixed number of filler words, which count as text. */
  private static final Pattern FILLER =
      Pattern.compile("#lorem\\( *+\\d++ *+\\)(?![(\\[]|\\.\\p{L});?");

  private static final Set<String> STATEMENTS = Set.of("let", "set", "show", "import", "return");

  private int depth;

  TypstLexer(String text) {
    super(text);
  }

  List<Lexeme> tokens() {
    return markup(false);
  }

  /**
   * Returns the tokens inside a formula: a text token for each symbol, string or piece of code, and
   * a newline token for each line end outside all parentheses.
   */
  List<Lexeme> formula(Lexeme math) {
    List<Lexeme> tokens = new ArrayList<>();
    at = math.start() + 1;
    for (int open = 0; at < math.end() - 1; ) {
      int start = at;
      char c = peek();
      if (c == '\n' && open == 0) {
        tokens.add(new Lexeme(Lexeme.Kind.NEWLINE, start, ++at));
      } else if (Character.isWhitespace(c)) {
        at++;
      } else if (!skipComment()) {
        open = Math.max(0, open + (c == '(' ? 1 : c == ')' ? -1 : 0));
        skipInMath();
        tokens.add(
            new Lexeme(
                c == '\\' && at == start + 1 ? Lexeme.Kind.OPEN_ENDED : Lexeme.Kind.TEXT,
                start,
                at));
      }
    }
    return tokens;
  }

  private List<Lexeme> markup(boolean inBlock) {
    List<Lexeme> tokens = new ArrayList<>();
    int brackets = 0;
    while (at < text.length() && !(inBlock && brackets == 0 && peek() == ']')) {
      char c = peek();
      Lexeme last = Iterables.getLast(tokens, null);
      if (c != '\n' && Character.isWhitespace(c)) {
        at++;
      } else if (!skipComment()) {
        brackets = Math.max(0, brackets + (c == '[' ? 1 : c == ']' ? -1 : 0));
        Lexeme token = token(last == null || last.is(Lexeme.Kind.NEWLINE, Lexeme.Kind.ITEM));
        if (last != null
            && last.kind() == Lexeme.Kind.TEXT
            && token.kind() == Lexeme.Kind.TEXT
            && text.substring(last.end(), token.start()).isBlank()) {
          tokens.set(tokens.size() - 1, new Lexeme(Lexeme.Kind.TEXT, last.start(), token.end()));
        } else {
          tokens.add(token);
        }
      }
    }
    return tokens;
  }

  private Lexeme token(boolean startsLine) {
    int start = at;
    char c = peek();
    List<List<Lexeme>> blocks = new ArrayList<>();
    Lexeme.Kind kind = Lexeme.Kind.TEXT;
    if (startsLine && eat(PREFIX)) {
      kind = c == '=' ? Lexeme.Kind.HEADING : Lexeme.Kind.ITEM;
    } else if (c == '`') {
      skipRaw();
      kind = Lexeme.Kind.RAW;
    } else if (c == '$') {
      skipMath();
      boolean spaced =
          at - start > 2
              && Character.isWhitespace(text.charAt(start + 1))
              && Character.isWhitespace(text.charAt(at - 2));
      kind = spaced ? Lexeme.Kind.BLOCK_MATH : Lexeme.Kind.INLINE_MATH;
    } else if (c == '#') {
      kind = eat(FILLER) ? Lexeme.Kind.TEXT : embedded(blocks);
    } else if (c == '<' && eat(LABEL)) {
      kind = Lexeme.Kind.LABEL;
    } else if (c == '@' && eat(REFERENCE)) {
      kind = Lexeme.Kind.REFERENCE;
      if (peek() == '[') {
        group(blocks);
      }
    } else if (c == 'h' && eat(URL)) {
      kind = Lexeme.Kind.OPEN_ENDED;
    } else if (c != '\\' || !eat(ESCAPE)) {
      kind = c == '\n' ? Lexeme.Kind.NEWLINE : c == '\\' ? Lexeme.Kind.OPEN_ENDED : kind;
      at++;
      while (Character.isLetter(c) && Character.isLetter(peek())) {
        at++;
      }
    }
    return new Lexeme(kind, start, at, List.copyOf(blocks));
  }

  /**
   * Reads the code after a {@code #}, and adds its content blocks to {@code blocks}. The blocks of
   * rules and function definitions are left out, since they are printed elsewhere.
   */
  private Lexeme.Kind embedded(List<List<Lexeme>> blocks) {
    int start = ++at;
    String word = eat(NAME) ? text.substring(start, at) : "";
    Lexeme.Kind kind =
        Set.of("include", "pagebreak", "colbreak", "v").contains(word)
            ? Lexeme.Kind.FLOW
            : Lexeme.Kind.CODE;
    if (STATEMENTS.contains(word) || word.equals("include")) {
      boolean value = word.equals("let") && lookingAt(VALUE);
      while (at < text.length() && "\n;]".indexOf(peek()) < 0) {
        stepInCode(value ? blocks : new ArrayList<>());
      }
      kind = kind == Lexeme.Kind.FLOW ? kind : Lexeme.Kind.STATEMENT;
    } else {
      at = start;
      expression(blocks);
    }
    at += peek() == ';' ? 1 : 0;
    return kind;
  }

  private void expression(List<List<Lexeme>> blocks) {
    String word = "";
    do {
      while (!word.isEmpty() && peek() == ' ') {
        at++;
      }
      int start = at;
      word = eat(NAME) ? text.substring(start, at) : "";
    } while (word.equals("context"));
    if (Set.of("if", "for", "while").contains(word)) {
      do {
        while (at < text.length() && "{[\n]".indexOf(peek()) < 0) {
          stepInCode(blocks);
        }
        if (peek() == '{' || peek() == '[') {
          group(blocks);
        }
      } while (eat(ELSE));
      return;
    }
    if (word.isEmpty() && "({[\"$`".indexOf(peek()) >= 0) {
      stepInCode(blocks);
    }
    while (true) {
      if (peek() == '(' || peek() == '[') {
        group(blocks);
      } else if (peek() == '.'
          && at + 1 < text.length()
          && Character.isLetter(text.charAt(at + 1))) {
        at++;
        var unused = eat(NAME);
      } else {
        return;
      }
    }
  }

  private void stepInCode(List<List<Lexeme>> blocks) {
    switch (peek()) {
      case '(', '{', '[' -> group(blocks);
      case '"' -> skipString();
      case '`' -> skipRaw();
      case '$' -> skipMath();
      default -> advance(skipComment() ? 0 : 1);
    }
  }

  private void group(List<List<Lexeme>> blocks) {
    char open = text.charAt(at++);
    if (++depth > MAX_DEPTH) {
      at = text.length();
    } else if (open == '[') {
      blocks.add(markup(true));
    } else {
      while (at < text.length() && peek() != (open == '(' ? ')' : '}')) {
        stepInCode(blocks);
      }
    }
    depth--;
    advance(1);
  }

  private void skipMath() {
    at = ++depth > MAX_DEPTH ? text.length() : at + 1;
    while (at < text.length() && peek() != '$') {
      if (!skipComment()) {
        skipInMath();
      }
    }
    depth--;
    advance(1);
  }

  private void skipInMath() {
    if (peek() == '"') {
      skipString();
    } else if (peek() == '#') {
      var unused = embedded(new ArrayList<>());
    } else if (peek() != '\\' || !eat(ESCAPE)) {
      at++;
    }
  }
}
