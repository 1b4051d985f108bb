package dev.previewnvim.preview.display.window.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Translates one formula in AsciiMath or in Typst's math syntax into TeX. */
final class AsciiFormula {
  private static final int MAX_LENGTH = 20_000;
  private static final Pattern WORD = Pattern.compile("[a-zA-Z]++(?:\\.[a-z]++){0,3}");
  private static final Pattern NUMBER = Pattern.compile("\\d++(?:\\.\\d++)?");
  private static final Pattern OPTION = Pattern.compile("\\s*+delim:\\s*+\"(.)\"\\s*+,");

  /**
   * A translated operand.
   *
   * @param bare the TeX without the parentheses that only group it
   * @param rows the content of brackets, split at semicolons and then at commas
   */
  private record Operand(String tex, String bare, List<List<Operand>> rows) {
    Operand(String tex) {
      this(tex, tex, List.of());
    }
  }

  private final String source;
  private int at;
  private int depth;

  AsciiFormula(String source) {
    this.source = source;
  }

  String translate() {
    if (source.length() > MAX_LENGTH) {
      throw new FormulaTooComplex();
    }
    return sequence("").tex();
  }

  /** Reads up to one of the given characters, or to the end. */
  private Operand sequence(String ends) {
    List<Operand> parts = new ArrayList<>();
    while (hasMore()
        && ends.indexOf(source.charAt(at)) < 0
        && (ends.isEmpty() || !source.startsWith(":}", at))) {
      Operand part = scripted();
      while (hasMore() && !source.startsWith("//", at) && accept("/")) {
        part = new Operand("\\frac{" + part.bare() + "}{" + scripted().bare() + "}");
      }
      parts.add(part);
    }
    return parts.size() == 1 ? parts.get(0) : new Operand(join(parts, " "));
  }

  private Operand scripted() {
    Operand base = operand(true);
    while (hasMore()
        && !source.startsWith("^^", at)
        && !source.startsWith("_|_", at)
        && !source.startsWith("__|", at)
        && "^_'!".indexOf(source.charAt(at)) >= 0
        && !source.startsWith("!=", at)
        && !source.startsWith("!in", at)) {
      char mark = source.charAt(at++);
      base =
          new Operand(
              base.tex()
                  + mark
                  + (mark == '^' || mark == '_'
                      ? "{" + (accept("-") ? "-" : "") + operand(false).bare() + "}"
                      : ""));
    }
    return base;
  }

  /** Reads an operand. With {@code takesCall}, parentheses directly after a name belong to it. */
  private Operand operand(boolean takesCall) {
    if (++depth > FormulaTooComplex.MAX_DEPTH) {
      throw new FormulaTooComplex();
    }
    Operand operand = hasMore() ? read(takesCall) : new Operand("");
    depth--;
    return operand;
  }

  private Operand read(boolean takesCall) {
    char first = source.charAt(at);
    if ("([{".indexOf(first) >= 0) {
      return brackets();
    } else if (first == '"' || source.startsWith("text(", at)) {
      int start = at + (first == '"' ? 1 : 5);
      int end = source.indexOf(first == '"' ? '"' : ')', start);
      end = end < 0 ? source.length() : end;
      boolean spaceBefore = at > 0 && source.charAt(at - 1) == ' ';
      at = Math.min(source.length(), end + 1);
      return new Operand(
          (spaceBefore ? "\\ " : "")
              + "\\text{"
              + AsciiWords.escape(source.substring(start, end))
              + "}"
              + (source.startsWith(" ", at) ? "\\ " : ""));
    }
    Matcher matcher = WORD.matcher(source).region(at, source.length());
    if (matcher.lookingAt()) {
      at = matcher.end();
      return word(matcher.group(), takesCall);
    } else if (matcher.usePattern(NUMBER).lookingAt()) {
      at = matcher.end();
      return new Operand(matcher.group());
    }
    for (int end = Math.min(source.length(), at + 4); end > at; end--) {
      String symbol = AsciiWords.symbol(source.substring(at, end));
      if (symbol != null) {
        at = end;
        return new Operand(symbol);
      }
    }
    String character = Character.toString(source.codePointAt(at));
    at += character.length();
    boolean endsRow =
        first == '\\' && (at == source.length() || Character.isWhitespace(source.charAt(at)));
    return new Operand(endsRow ? "\\\\" : first == '&' ? "&" : AsciiWords.escape(character));
  }

  private Operand word(String word, boolean takesCall) {
    boolean isCall = source.startsWith("(", at);
    if (isCall && (word.equals("mat") || word.equals("cases"))) {
      return matrix(word);
    }
    String function = AsciiWords.function(word);
    String symbol = AsciiWords.symbol(word);
    if (function != null && (isCall || symbol == null)) {
      Operand first = operand(false);
      List<Operand> arguments = first.rows().size() == 1 ? first.rows().get(0) : List.of(first);
      if (word.equals("vec") && arguments.size() > 1) {
        return new Operand(environment("pmatrix", join(arguments, " \\\\ ")));
      }
      boolean isPair = function.contains("#2") && arguments.size() == 2;
      String second =
          isPair
              ? arguments.get(1).tex()
              : function.contains("#2") && !word.endsWith("brace") ? operand(false).bare() : "";
      return new Operand(
          function
              .replace("#2", second)
              .replace("#1", isPair ? arguments.get(0).tex() : first.bare()));
    }
    String tex = symbol != null ? symbol : word;
    if (symbol == null && word.length() > 1 && source.startsWith(" ", at)) {
      tex += at + 1 < source.length() && Character.isLetter(source.charAt(at + 1)) ? "\\ " : "";
    }
    return new Operand(isCall && takesCall ? tex + operand(false).tex() : tex);
  }

  private Operand matrix(String name) {
    at++;
    Matcher option = OPTION.matcher(source).region(at, source.length());
    String kind = "pmatrix";
    if (option.lookingAt()) {
      at = option.end();
      kind =
          Map.of("[", "bmatrix", "{", "Bmatrix", "|", "vmatrix")
              .getOrDefault(option.group(1), kind);
    }
    List<List<Operand>> rows = rows();
    accept(")");
    return new Operand(
        name.equals("cases")
            ? environment(name, join(rows, " \\\\ ", " \\\\ "))
            : environment(kind, join(rows, " & ", " \\\\ ")));
  }

  private Operand brackets() {
    String open = accept("{:") ? "" : String.valueOf(source.charAt(at++));
    List<List<Operand>> rows = rows();
    String close = accept(":}") || !hasMore() ? "" : String.valueOf(source.charAt(at++));
    List<Operand> cells = rows.get(0);
    // AsciiMath writes a matrix as a list of bracketed rows that have the same length.
    if (rows.size() == 1
        && cells.size() > 1
        && cells.stream()
            .allMatch(
                cell ->
                    cell.rows().size() == 1
                        && cell.rows().get(0).size() == cells.get(0).rows().get(0).size())
        && !(open + close).equals("{}")) {
      String body = join(cells.stream().map(cell -> cell.rows().get(0)).toList(), " & ", " \\\\ ");
      return new Operand(
          open.equals("{")
              ? environment("cases", body)
              : environment(
                  open.isEmpty() ? "matrix" : open.equals("[") ? "bmatrix" : "pmatrix", body));
    }
    String content = join(rows, ", ", "; ");
    String tex = AsciiWords.escape(open) + content + AsciiWords.escape(close);
    return new Operand(tex, (open + close).matches("\\(\\)|\\{}") ? content : tex, rows);
  }

  private List<List<Operand>> rows() {
    List<List<Operand>> rows = new ArrayList<>();
    do {
      List<Operand> cells = new ArrayList<>();
      do {
        cells.add(sequence(",;)]}"));
      } while (accept(","));
      rows.add(cells);
    } while (accept(";"));
    return rows;
  }

  private static String environment(String name, String body) {
    return "\\begin{" + name + "}" + body + "\\end{" + name + "}";
  }

  private static String join(List<Operand> parts, String separator) {
    return parts.stream().map(Operand::tex).collect(Collectors.joining(separator));
  }

  private static String join(List<List<Operand>> rows, String betweenCells, String betweenRows) {
    return rows.stream()
        .map(row -> join(row, betweenCells))
        .collect(Collectors.joining(betweenRows));
  }

  /** Skips white space, and tells whether anything is left. */
  private boolean hasMore() {
    while (at < source.length() && Character.isWhitespace(source.charAt(at))) {
      at++;
    }
    return at < source.length();
  }

  private boolean accept(String text) {
    boolean found = hasMore() && source.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }
}
