package dev.previewnvim.preview.format.typst.markup;

import java.util.Set;

/**
 * Code that affects the text after it. Its range leaves out the {@code #}.
 *
 * @param names the variables that the statement defines or changes, as far as they are known
 * @param previous the index of the statement that is in force before this one, or -1
 * @param block where the enclosing block starts
 * @param isUnclosed whether a delimiter in the statement lacks its partner
 */
public record TypstStatement(
    Kind kind, int start, int end, Set<String> names, int previous, int block, boolean isUnclosed) {

  /** What a statement does. */
  public enum Kind {
    /** A {@code let}, or an import that lists its names. */
    DEFINITION,
    /** An expression that changes a variable. */
    ASSIGNMENT,
    /** An import whose names are not known, such as one of {@code *}. */
    IMPORT,
    /** A set rule, or a show rule with a selector. */
    RULE,
    /** A show rule without a selector, which passes the rest of its block to a function. */
    TEMPLATE,
    /** An update of a state or a counter. */
    UPDATE,
    /**
     * The start of a loop or of a function's body, which has no code. Its names are the variables
     * that have no single value there.
     */
    REPETITION
  }

  /** Whether the statement can affect code that mentions none of its {@link #names}. */
  public boolean affectsAll() {
    return kind != Kind.DEFINITION && kind != Kind.ASSIGNMENT && kind != Kind.REPETITION;
  }
}
