package dev.previewnvim.preview.display.workspace.search;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * A part of a pattern, as a Java regex.
 *
 * @param required a text that the cell contains wherever this part matches
 * @param bounded whether the length of a match has a limit, which a look-behind needs
 */
record RegexPiece(String regex, Kind kind, String required, boolean bounded) {
  enum Kind {
    /** Matches the required text, wherever it is. */
    LITERAL,
    /**
     * A piece that matches exactly its required text, but only in certain places or inside a group.
     * An anchor such as {@code ^} is one whose text is empty.
     */
    FIXED,
    /** Matches one character of a set. */
    SET,
    OTHER
  }

  static final int UNLIMITED = Integer.MAX_VALUE;

  /**
   * An empty look-ahead, which makes the engine ask for the text's length. {@link MeteredText} thus
   * also counts the backtracking that reads no character.
   */
  private static final String STEP = "(?=)";

  static String quoted(int point) {
    return "\\x{" + Integer.toHexString(point) + "}";
  }

  static RegexPiece literal(int point) {
    return new RegexPiece(quoted(point), Kind.LITERAL, Character.toString(point), true);
  }

  static RegexPiece set(String regex) {
    return new RegexPiece(regex, Kind.SET, "", true);
  }

  static RegexPiece zeroWidth(String regex) {
    return new RegexPiece(regex, Kind.FIXED, "", true);
  }

  static RegexPiece sequence(List<RegexPiece> pieces) {
    Kind kind = Kind.LITERAL;
    String longest = "";
    StringBuilder run = new StringBuilder();
    for (RegexPiece piece : pieces) {
      if (piece.kind == Kind.LITERAL || piece.kind == Kind.FIXED) {
        run.append(piece.required);
        kind = kind == Kind.LITERAL ? piece.kind : kind;
      } else {
        longest = longer(longer(longest, run.toString()), piece.required);
        run.setLength(0);
        kind = Kind.OTHER;
      }
    }
    return new RegexPiece(
        pieces.stream().map(RegexPiece::regex).collect(joining()),
        kind,
        longer(longest, run.toString()),
        pieces.stream().allMatch(RegexPiece::bounded));
  }

  private static String longer(String first, String second) {
    return second.length() > first.length() ? second : first;
  }

  static RegexPiece anyOf(List<RegexPiece> branches) {
    if (branches.size() == 1) {
      return branches.get(0);
    }
    return new RegexPiece(
        branches.stream().map(RegexPiece::regex).collect(joining("|", "(?:", ")" + STEP)),
        Kind.OTHER,
        "",
        branches.stream().allMatch(RegexPiece::bounded));
  }

  /** Returns this piece in a group that does not change which text it consumes. */
  RegexPiece between(String open, String close) {
    return new RegexPiece(
        open + regex + close, kind == Kind.LITERAL ? Kind.FIXED : kind, required, bounded);
  }

  RegexPiece repeated(int min, int max, boolean lazy) {
    boolean isCharacter = kind == Kind.SET || (kind == Kind.LITERAL && required.length() == 1);
    String count = "{" + min + "," + (max == UNLIMITED ? "" : max) + (lazy ? "}?" : "}");
    return new RegexPiece(
        (isCharacter ? regex : "(?:" + regex + STEP + ")") + count,
        Kind.OTHER,
        min > 0 ? required : "",
        bounded && max != UNLIMITED);
  }
}
