package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.source.SourceText;
import java.util.BitSet;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the lines of one source at whose start TeX has no unfinished argument or environment. The
 * previewer can insert a TeX command at such a line, and can cut a copy of the file off at that
 * line until it appends the rest. Lines count from 0.
 */
public final class SafeLines {
  private static final Pattern STRUCTURE =
      Pattern.compile(
          "\\\\(?:(begin|end) ?\\{([^{}\\\\]{1,60}+)\\}|(iffalse|else|fi|endinput)(?![a-zA-Z]))");

  /**
   * Matches a line that starts with a command such as {@code \section} or {@code \input}. No macro
   * on an earlier line takes such a command as its argument, so the code that makes TeX wait for
   * the rest of the file can safely be inserted before the line.
   */
  private static final Pattern OPENER =
      Pattern.compile(
          "[ \\t]*+\\\\(?:(?:include|input|subfile|part|chapter|(?:sub)*section|endinput)(?![a-zA-Z@])"
              + "|begin\\{frame\\}|end\\{document\\})");

  /**
   * Matches the environments inside which TeX may be made to wait for the rest of the file: they
   * can hold whole chapters, and do not read their content ahead.
   */
  private static final Pattern TRANSPARENT =
      Pattern.compile(
          "(?:document|CJK|multicols|otherlanguage|refsection|refsegment|appendices|sloppypar|spacing"
              + "|(?:single|onehalf|double)space)\\*?");

  private final BitSet outside = new BitSet();
  private final BitSet safeLines = new BitSet();
  private int braces;
  private int environments;
  private boolean skipping;

  /** Analyses {@code text}, whose {@linkplain TexCode#live live} code is {@code code}. */
  public SafeLines(SourceText text, String code) {
    Matcher structure = STRUCTURE.matcher(code);
    Matcher opener = OPENER.matcher(code);
    for (int line = 0; line < text.lines().size(); line++) {
      int start = text.startOf(line);
      int end = start + text.line(line).length();
      if (braces == 0 && environments == 0 && !skipping) {
        outside.set(line);
        safeLines.set(line, text.line(line).isBlank() || opener.region(start, end).lookingAt());
      }
      for (int at = start; at < end; at++) {
        char c = code.charAt(at);
        if (c == '{' || c == '}') {
          braces = Math.max(0, braces + (c == '{' ? 1 : -1));
        } else if (c == '\\') {
          if (braces == 0
              && structure.region(at, end).lookingAt()
              && !follow(structure, line, at == start)) {
            return;
          }
          at++;
        }
      }
    }
  }

  /**
   * Updates the nesting for a matched command, and returns whether TeX reads on after that command.
   */
  private boolean follow(Matcher structure, int line, boolean startsLine) {
    String word = Objects.toString(structure.group(1), structure.group(3));
    String environment = Objects.toString(structure.group(2), "");
    if (environment.equals("document") && word.equals("begin")) {
      safeLines.clear(0, line + 1);
      environments = 0;
    } else if (environment.equals("document") || word.equals("endinput")) {
      return !startsLine;
    } else if (environment.isEmpty()) {
      skipping = word.equals("iffalse") && startsLine;
    } else if (!TRANSPARENT.matcher(environment).matches()) {
      environments = Math.max(0, environments + (word.equals("begin") ? 1 : -1));
    }
    return true;
  }

  /**
   * Returns the last safe line at or before {@code line}, or -1. A safe line is blank or starts a
   * part such as a section, and is never in a preamble.
   */
  public int upTo(int line) {
    return line < 0 ? -1 : safeLines.previousSetBit(line);
  }

  /** Returns the first safe line after {@code line}, or -1. */
  public int after(int line) {
    return safeLines.nextSetBit(line + 1);
  }

  /**
   * Returns the first line at or after {@code line} at whose end all braces and environments are
   * closed, or -1.
   */
  public int closedFrom(int line) {
    return Math.max(-1, outside.nextSetBit(line + 1) - 1);
  }
}
