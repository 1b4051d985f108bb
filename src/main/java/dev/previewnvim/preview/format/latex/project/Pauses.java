package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.source.SourceText;
import java.util.BitSet;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of one source at which TeX has nothing half read, so that a command of ours may stand
 * there, or the file may end for a while. Lines count from 0.
 */
public final class Pauses {
  private static final Pattern STRUCTURE =
      Pattern.compile(
          "\\\\(?:(begin|end) ?\\{([^{}\\\\]{1,60}+)\\}|(iffalse|else|fi|endinput)(?![a-zA-Z]))");

  /** Nothing before one of these looks at it. */
  private static final Pattern OPENER =
      Pattern.compile(
          "[ \\t]*+\\\\(?:(?:include|input|subfile|part|chapter|(?:sub)*section|endinput)(?![a-zA-Z@])"
              + "|begin\\{frame\\}|end\\{document\\})");

  /** These may hold whole chapters, and do not read their text ahead. */
  private static final Pattern TRANSPARENT =
      Pattern.compile(
          "(?:document|CJK|multicols|otherlanguage|refsection|refsegment|appendices|sloppypar|spacing"
              + "|(?:single|onehalf|double)space)\\*?");

  private final BitSet outside = new BitSet();
  private final BitSet pauses = new BitSet();
  private int braces;
  private int environments;
  private boolean skipping;

  /** Takes the text, and its {@linkplain TexCode#live live} code. */
  public Pauses(SourceText text, String code) {
    Matcher structure = STRUCTURE.matcher(code);
    Matcher opener = OPENER.matcher(code);
    for (int line = 0; line < text.lines().size(); line++) {
      int start = text.startOf(line);
      int end = start + text.line(line).length();
      if (braces == 0 && environments == 0 && !skipping) {
        outside.set(line);
        pauses.set(line, text.line(line).isBlank() || opener.region(start, end).lookingAt());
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

  /** Says whether TeX reads on. */
  private boolean follow(Matcher structure, int line, boolean startsLine) {
    String word = Objects.toString(structure.group(1), structure.group(3));
    String environment = Objects.toString(structure.group(2), "");
    if (environment.equals("document") && word.equals("begin")) {
      pauses.clear(0, line + 1);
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
   * The last line up to this one that is blank or opens a new part, or -1. None is in a preamble.
   */
  public int upTo(int line) {
    return line < 0 ? -1 : pauses.previousSetBit(line);
  }

  /** The first such line after this one, or -1. */
  public int after(int line) {
    return pauses.nextSetBit(line + 1);
  }

  /** The first line from this one on at whose end all braces and environments are closed, or -1. */
  public int closedFrom(int line) {
    return Math.max(-1, outside.nextSetBit(line + 1) - 1);
  }
}
