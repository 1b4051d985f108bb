package dev.previewnvim.preview.format.markdown.equation;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows, labels, tags and references of a TeX formula. Rows are numbered as in amsmath,
 * with two exceptions: a display formula outside any environment is numbered if it has a label, and
 * an empty last row is not numbered, as in MathJax.
 */
public final class EquationParser {
  private static final Pattern RELEVANT = Pattern.compile("\\\\(?:begin|label|tag|eqref|ref)\\b");
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\(begin|end|label|eqref|ref)\\s*+\\{([^{}#]*+)}|\\\\(tag\\*?)\\s*+\\{"
              + "|\\\\[a-zA-Z]++|(?s:\\\\.)|%.*+|[{}]|[^\\\\%{}]++|\\\\");
  private static final Pattern WITH_ROWS =
      Pattern.compile("(?:align|alignat|flalign|gather|eqnarray)\\*?");
  private static final Pattern SINGLE_ROW = Pattern.compile("(?:equation|multline)\\*?");

  private final String tex;
  private final boolean definesMacros;
  private final List<Equation.Part> parts = new ArrayList<>();
  private final List<Equation.Row> rows = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int line;

  /** The number of open braces and environments. */
  private int depth;

  /** The depth just inside the open environment that numbers its rows, or -1 if none is open. */
  private int rowDepth = -1;

  /** The name of the latest environment that numbers its rows, or empty if there was none. */
  private String environment = "";

  /** The labels of the open {@code subequations} environment, or null if none is open. */
  private @Nullable List<Equation.Label> groupLabels;

  /** How the rows of the latest environment are numbered. */
  private Equation.Count count = Equation.Count.NUMBER;

  // The next five fields describe the row that is being read.
  private final List<Equation.Label> labels = new ArrayList<>();
  private final List<Equation.Tag> tags = new ArrayList<>();
  private boolean isUnnumbered;
  private boolean isEmptyRow;

  /**
   * The index in {@link #parts} at which the row ended, or -1. The last row of an environment stays
   * open after its end, since a label or tag may follow the environment.
   */
  private int end = -1;

  private EquationParser(String tex, int line) {
    this.tex = tex;
    this.line = line;
    this.definesMacros = Markup.definesMacros(tex);
  }

  /**
   * Parses a formula. An inline formula becomes a display formula if it has an environment such as
   * {@code align}, which MathJax accepts there and KaTeX does not.
   */
  public static Equation parse(String tex, boolean display) {
    if (!RELEVANT.matcher(tex).find()) {
      return new Equation(List.of(new Equation.Tex(tex)), List.of(), display);
    }
    EquationParser parser = new EquationParser(tex, 0);
    parser.read(true);
    boolean isDisplay = display || !parser.environment.isEmpty() || !parser.tags.isEmpty();
    parser.endRow(isDisplay);
    return new Equation(parser.parts, parser.rows, isDisplay);
  }

  private void read(boolean readsTags) {
    Matcher token = TOKEN.matcher(tex);
    for (int at = 0; at < tex.length() && token.region(at, tex.length()).lookingAt(); ) {
      int next = token.end();
      // A macro's body takes effect where the macro is used, and not where it is defined.
      boolean isInMacro = definesMacros && depth > 0 && rowDepth < 0;
      int closer = token.group(3) == null || isInMacro || !readsTags ? -1 : closingBrace(next);
      if (closer >= 0) {
        EquationParser content = new EquationParser(tex.substring(next, closer), line);
        content.read(false);
        tags.add(new Equation.Tag(content.parts, !token.group(3).endsWith("*")));
        separate();
        next = closer + 1;
      } else if (token.group(1) != null && !isInMacro) {
        command(token.group(1), token.group(2).strip(), token.group());
      } else {
        other(token.group());
      }
      line += CharMatcher.is('\n').countIn(tex.substring(at, next));
      at = next;
    }
    flush();
  }

  /** Returns the index of the brace that closes the group which starts at {@code from}, or -1. */
  private int closingBrace(int from) {
    int open = 1;
    for (int at = from; at < Math.min(tex.length(), from + 500); at++) {
      char next = tex.charAt(at);
      at += next == '\\' ? 1 : 0;
      open += next == '{' ? 1 : next == '}' ? -1 : 0;
      if (open == 0) {
        return at;
      }
    }
    return -1;
  }

  private void command(String name, String argument, String written) {
    if (argument.equals("subequations") && (name.equals("begin") || name.equals("end"))) {
      group(name.equals("begin"));
      return;
    }
    switch (name) {
      case "label" -> {
        (groupLabels != null && rowDepth < 0 ? groupLabels : labels)
            .add(new Equation.Label(argument, line));
        separate();
      }
      case "begin" -> {
        depth++;
        isEmptyRow = false;
        if (rowDepth < 0
            && (WITH_ROWS.matcher(argument).matches() || SINGLE_ROW.matcher(argument).matches())) {
          if (end >= 0) {
            endRow(true);
          }
          if (depth == 1 && !environment.isEmpty() && !definesMacros) {
            flush();
            parts.add(new Equation.Break());
          }
          environment = argument;
          count = groupLabels == null ? Equation.Count.NUMBER : Equation.Count.LETTER;
          rowDepth = depth;
        }
        text.append(written);
      }
      case "end" -> {
        if (depth-- == rowDepth) {
          flush();
          end = parts.size();
          rowDepth = -1;
        }
        text.append(written);
      }
      default -> {
        flush();
        isEmptyRow = false;
        parts.add(new Equation.Reference(argument, name.equals("eqref"), line));
      }
    }
  }

  /** Begins or ends a {@code subequations} environment, which is left out since KaTeX lacks it. */
  private void group(boolean begins) {
    groupLabels = begins ? new ArrayList<>() : null;
    if (groupLabels != null) {
      if (end >= 0) {
        endRow(true);
      }
      flush();
      parts.add(new Equation.RowEnd(rows.size()));
      rows.add(new Equation.Row(groupLabels, List.of(), Equation.Count.GROUP));
    }
  }

  private void other(String token) {
    if (token.equals("\\\\") && depth == rowDepth && WITH_ROWS.matcher(environment).matches()) {
      isEmptyRow = false;
      endRow(true);
      isEmptyRow = true;
    } else if (token.equals("\\nonumber") || token.equals("\\notag")) {
      isUnnumbered |= rowDepth >= 0 || !definesMacros;
    } else if (!token.isBlank() && !token.startsWith("%")) {
      isEmptyRow &= end >= 0;
      depth += token.equals("}") ? -1 : token.endsWith("{") && !token.equals("\\{") ? 1 : 0;
    }
    text.append(token);
  }

  private void endRow(boolean display) {
    flush();
    boolean isAutomatic =
        environment.isEmpty() ? display && !labels.isEmpty() : !environment.endsWith("*");
    boolean wantsNumber = isAutomatic && !isUnnumbered && tags.isEmpty();
    int at = end < 0 ? parts.size() : end;
    if (wantsNumber && isEmptyRow && labels.isEmpty()) {
      parts.add(at, new Equation.Tex("\\nonumber"));
    } else if (wantsNumber || !labels.isEmpty() || !tags.isEmpty()) {
      parts.add(at, new Equation.RowEnd(rows.size()));
      rows.add(
          new Equation.Row(
              List.copyOf(labels), List.copyOf(tags), wantsNumber ? count : Equation.Count.NONE));
      if (environment.isEmpty() && tex.indexOf('%', tex.lastIndexOf('\n')) >= 0) {
        // A comment on the last line would hide the number.
        parts.add(at, new Equation.Tex("\n"));
      }
    }
    labels.clear();
    tags.clear();
    isUnnumbered = false;
    end = -1;
  }

  /**
   * Adds a space in place of a removed label or tag, so that a command before it and the letters
   * after it do not become one name.
   */
  private void separate() {
    if (!text.isEmpty() && Character.isLetter(text.charAt(text.length() - 1))) {
      text.append(' ');
    }
  }

  private void flush() {
    if (!text.isEmpty()) {
      parts.add(new Equation.Tex(text.toString()));
      text.setLength(0);
    }
  }
}
