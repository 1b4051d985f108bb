package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.format.latex.snippet.TexPiece.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the formulas, drawings, tables and floats of one source in one pass. A delimiter that is
 * never closed makes no snippet.
 */
final class PieceFinder {
  /** The commands whose first argument is not typeset where it stands. */
  private static final Set<String> UNPRINTED =
      Set.of(
          "\\label",
          "\\glossary",
          "\\tikzset",
          "\\pgfplotsset",
          "\\lstset",
          "\\hypersetup",
          "\\markright",
          "\\chaptermark",
          "\\sectionmark");

  /** An environment that has begun, with the end of the paragraph in which it did. */
  private record Opening(int start, int paragraphEnd) {}

  private final String code;
  private final TexBraces braces;
  private final TexVocabulary vocabulary;
  private final DollarSigns dollars;
  private final List<TexPiece> found = new ArrayList<>();
  private final Map<String, Deque<Opening>> open = new HashMap<>();

  private PieceFinder(String text, String code, TexVocabulary vocabulary) {
    this.code = code;
    this.braces = new TexBraces(code);
    this.vocabulary = vocabulary;
    this.dollars = new DollarSigns(text, code, braces);
  }

  /**
   * Returns the snippets from the offset {@code from} on, in the order of their starts.
   *
   * @param code the live code of {@code text}
   */
  static List<TexPiece> find(String text, String code, int from, TexVocabulary vocabulary) {
    PieceFinder finder = new PieceFinder(text, code, vocabulary);
    for (int at = from; at < code.length(); ) {
      char c = code.charAt(at);
      at = c == '\\' ? finder.command(at) : c == '$' ? finder.dollar(at) : at + 1;
    }
    return finder.outermost();
  }

  /** Returns what was found, without the parts of formulas and drawings. */
  private List<TexPiece> outermost() {
    found.sort(Comparator.comparingInt(TexPiece::start));
    List<TexPiece> kept = new ArrayList<>();
    Deque<TexPiece> around = new ArrayDeque<>();
    for (TexPiece piece : found) {
      while (!around.isEmpty() && around.peek().end() <= piece.start()) {
        around.pop();
      }
      TexPiece outer = around.peek();
      if (outer == null || (outer.shape() == Shape.CONTAINER && piece.end() <= outer.end())) {
        kept.add(piece);
        around.push(piece);
      }
    }
    return kept;
  }

  /** Reads the formula that begins at {@code at}, and returns the offset at which to go on. */
  private int dollar(int at) {
    String delimiter = braces.has(at + 1, '$') ? "$$" : "$";
    int end = dollars.endOf(at, delimiter);
    if (end < 0) {
      return at + delimiter.length();
    }
    add(delimiter, at, end);
    return end;
  }

  /** Reads the command at {@code at}, and returns the offset at which to go on. */
  private int command(int at) {
    MacroDefinition.Parsed definition = MacroDefinition.at(code, braces, at);
    if (definition != null) {
      return definition.end();
    }
    int end = braces.commandEnd(at);
    String name = code.substring(at, end);
    if (name.equals("\\begin") || name.equals("\\end")) {
      return environment(name.equals("\\begin"), at, end);
    } else if (name.equals("\\verb")) {
      // Live code keeps the first delimiter of \verb, which may be a dollar sign.
      return end + (braces.has(end, '*') ? 2 : 1);
    } else if (name.equals("\\let")) {
      int target = braces.skipSpace(braces.argumentEnd(end));
      return Math.max(end, braces.argumentEnd(braces.has(target, '=') ? target + 1 : target));
    } else if (name.startsWith("\\index")) {
      // Documents define their own kinds of index entry, some with a second argument.
      int entry = Math.max(end, braces.groupEnd(braces.optionEnd(end)));
      return braces.has(entry, '{') ? Math.max(entry, braces.groupEnd(entry)) : entry;
    } else if (UNPRINTED.contains(name)) {
      return Math.max(end, braces.groupEnd(braces.optionEnd(end)));
    }
    String opened = vocabulary.openedBy(name);
    String closed = vocabulary.closedBy(name);
    TexVocabulary.Call call = vocabulary.callOf(name);
    if (opened != null) {
      begin(opened, at);
    } else if (closed != null) {
      end(closed, end, closed.startsWith("\\"));
    } else if (call != null && TexVocabulary.endOf(call, braces, end) >= 0) {
      add(call.environment(), at, TexVocabulary.endOf(call, braces, end));
    }
    return end;
  }

  private int environment(boolean begins, int at, int nameStart) {
    int end = braces.groupEnd(nameStart);
    if (end < 0 || end - nameStart > 100) {
      return nameStart;
    }
    String standard = vocabulary.standardOf(braces.content(nameStart));
    if (standard != null && begins) {
      begin(standard, at);
    } else if (standard != null) {
      end(standard, end, false);
    }
    return end;
  }

  private void begin(String standard, int at) {
    open.computeIfAbsent(standard, name -> new ArrayDeque<>())
        .push(new Opening(at, dollars.paragraphEnd(at)));
  }

  private void end(String standard, int end, boolean withinParagraph) {
    Deque<Opening> openings = open.get(standard);
    Opening opening = openings == null ? null : openings.poll();
    if (opening != null && (!withinParagraph || end <= opening.paragraphEnd)) {
      add(standard, opening.start, end);
    }
  }

  private void add(String standard, int start, int end) {
    // A formula with a parameter belongs to a definition by a command that is not known here.
    Shape shape = TexVocabulary.shapeOf(standard);
    if (shape != Shape.INLINE || !hasParameter(start, end)) {
      found.add(new TexPiece(shape, standard, start, end));
    }
  }

  private boolean hasParameter(int start, int end) {
    for (int at = start; at < Math.min(end - 1, start + 200); at++) {
      if (code.charAt(at) == '\\') {
        if (code.startsWith("def", at + 1)) {
          return false;
        }
        at++;
      } else if (code.charAt(at) == '#' && Character.isDigit(code.charAt(at + 1))) {
        return true;
      }
    }
    return false;
  }
}
