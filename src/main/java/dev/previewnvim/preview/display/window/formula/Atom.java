package dev.previewnvim.preview.display.window.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a formula that is already written as text.
 *
 * @param text the piece on one line
 * @param box the piece in two dimensions, if it contains a matrix or an alignment
 * @param rows one line for each row, if the piece is an alignment
 */
record Atom(Kind kind, Shape shape, String text, @Nullable TextBox box, List<String> rows) {
  static final Atom EMPTY = of("");

  /** TeX's spacing classes. Operators with a name, such as sin, have a class of their own. */
  enum Kind {
    ORDINARY,
    LARGE_OPERATOR,
    FUNCTION,
    BINARY,
    RELATION,
    OPEN,
    CLOSE,
    PUNCTUATION,
    SPACE
  }

  /** How the text holds together, which decides where it needs parentheses. */
  enum Shape {
    /** A symbol, a number, a word or something in brackets. */
    UNIT,
    /** Text that ends in a raised exponent, such as x². */
    POWER,
    /** Text that would seem to include a letter written after it, such as x_b or √2. */
    OPEN_ENDED,
    PRODUCT,
    FRACTION,
    /** Text that has an operator or a relation outside all brackets, such as a + b. */
    SUM
  }

  static Atom of(String text) {
    return of(Kind.ORDINARY, text);
  }

  static Atom of(Kind kind, String text) {
    return new Atom(kind, Shape.UNIT, text, null, List.of());
  }

  static Atom of(Shape shape, String text) {
    return new Atom(Kind.ORDINARY, shape, text, null, List.of());
  }

  Atom as(Kind other) {
    return new Atom(other, shape, text, box, rows);
  }

  Atom withText(String other) {
    return new Atom(kind, shape, other, null, List.of());
  }

  Atom parenthesized() {
    return of("(" + text + ")");
  }

  /** Tells whether the atom can follow a division slash without parentheses. */
  boolean isFactor() {
    return shape == Shape.UNIT || shape == Shape.POWER || shape == Shape.OPEN_ENDED;
  }

  /** Tells whether a plus or minus sign after the atom is a binary operator. */
  boolean endsOperand() {
    return kind == Kind.ORDINARY || kind == Kind.CLOSE;
  }
}
