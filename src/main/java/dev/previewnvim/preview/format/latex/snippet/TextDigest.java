package dev.previewnvim.preview.format.latex.snippet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Hashes the parts of a source's text that may affect later snippets. In the document's body, the
 * hash leaves out comments, words outside arguments, and the content of formulas that define
 * nothing, so that typing these redraws nothing else.
 */
final class TextDigest {
  /** Matches the commands whose arguments need no braces, and a value that follows any command. */
  private static final Pattern UNBRACED =
      Pattern.compile(
          "\\\\(?:[gex]?def|let|if[a-zA-Z]*+|font|[a-zA-Z]*code|[a-z]+def|advance|multiply|divide"
              + "|global|csname|set[a-z]+|foreach|input|(?:re)?newcommand)(?![a-zA-Z])"
              + "|\\\\[a-zA-Z]++(?:[<(@_]| ?[=\\d]| ?[-.]\\d)");

  /** Matches the environments that store their text for later. */
  private static final Pattern STORING =
      Pattern.compile("\\\\begin\\{((?:lrbox|filecontents|luacode|VerbatimOut|scontents)\\*?)\\}");

  private final String text;
  private final String code;
  private final TexBraces braces;
  private final TexVocabulary vocabulary;
  private final Matcher unbraced;
  private final Matcher storing;
  private final Deque<TexPiece> formulas;
  private long hash;
  private int at;

  /** All characters before this offset are hashed, except those of comments. */
  private int countsUntil;

  /**
   * Prepares to hash {@code text}, whose live code is {@code code}.
   *
   * @param body the offset at which the document's body begins
   */
  TextDigest(String text, String code, int body, List<TexPiece> pieces, TexVocabulary vocabulary) {
    this.text = text;
    this.code = code;
    this.braces = new TexBraces(code);
    this.vocabulary = vocabulary;
    this.unbraced = UNBRACED.matcher(code);
    this.storing = STORING.matcher(code);
    this.formulas = new ArrayDeque<>(pieces.stream().filter(TexPiece::isFormula).toList());
    this.countsUntil = body;
  }

  static long mix(long hash, long value) {
    long mixed = (hash + value + 1) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }

  static long mix(long hash, String value) {
    long mixed = hash;
    for (int index = 0; index < value.length(); index++) {
      mixed = mix(mixed, value.charAt(index));
    }
    return mix(mixed, -value.length());
  }

  /** Returns the hash of the text before {@code end}. Successive calls must not go backwards. */
  long upTo(int end) {
    while (at < Math.min(end, code.length())) {
      while (!formulas.isEmpty() && formulas.element().start() < at) {
        formulas.remove();
      }
      if (at >= countsUntil && !formulas.isEmpty() && formulas.element().start() == at) {
        formula(formulas.remove());
      } else {
        token();
      }
    }
    return hash;
  }

  private void formula(TexPiece piece) {
    String source = code.substring(piece.start(), piece.end());
    if (TexVocabulary.anyCommand(source, vocabulary::isLasting)) {
      hash = mix(hash, source);
    } else if (piece.shape() == TexPiece.Shape.DISPLAY
        && Character.isLetter(piece.environment().charAt(0))) {
      // The numbers of later equations depend on the rows and the environments of this one.
      hash = mix(hash, piece.environment());
      for (int index = piece.start(); index < piece.end(); index++) {
        if (code.startsWith("\\\\", index) || code.startsWith("\\begin", index)) {
          hash = mix(hash, code.charAt(++index));
        }
      }
    }
    at = piece.end();
  }

  private void token() {
    char c = code.charAt(at);
    if (c == '\\') {
      command();
      return;
    } else if (c == ' ' && text.charAt(at) == '%') {
      comment();
      return;
    } else if (c == '{') {
      countsUntil = Math.max(countsUntil, braces.partner(at) + 1);
    } else if (c == '[' && at >= countsUntil) {
      countsUntil = braces.optionEnd(at);
    }
    if (at < countsUntil || c == '{' || c == '}' || c == '&' || c == '*') {
      hash = mix(hash, text.charAt(at));
    }
    at++;
  }

  /**
   * Skips a comment. A percent sign after code is hashed, since it removes the space at the line's
   * end.
   */
  private void comment() {
    int end = lineEnd();
    if (!code.substring(at, end).isBlank()) {
      // The sign is a part of a verbatim argument.
      at++;
      return;
    }
    boolean alone = text.substring(text.lastIndexOf('\n', at) + 1, at).isBlank();
    if (!alone && at < countsUntil) {
      hash = mix(hash, text.charAt(at - 1) == ' ' ? '\n' : '%');
    }
    at = end + 1;
  }

  private void command() {
    int end = braces.commandEnd(at);
    if (storing.region(at, code.length()).lookingAt()) {
      int stored = code.indexOf("\\end{" + storing.group(1) + "}", end);
      end = stored < 0 ? code.length() : stored;
    } else if (at >= countsUntil && unbraced.region(at, code.length()).lookingAt()) {
      countsUntil = lineEnd();
    }
    hash = mix(hash, text.substring(at, end));
    at = end;
  }

  private int lineEnd() {
    int end = code.indexOf('\n', at);
    return end < 0 ? code.length() : end;
  }
}
