package dev.previewnvim.preview.format.markdown.equation;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A TeX formula, cut at the places that depend on the other formulas of its document.
 *
 * @param parts the formula in order, without its labels and tags
 * @param rows the rows that have a number or a label
 */
public record Equation(List<Part> parts, List<Row> rows, boolean display) {
  /** A piece of a formula. */
  public sealed interface Part {}

  /** TeX that stays as it is. */
  public record Tex(String text) implements Part {}

  /**
   * The place between two environments such as {@code equation}. KaTeX would draw them side by
   * side, so they are drawn as separate formulas.
   */
  public record Break() implements Part {}

  /** The place at which the number of the row at {@code index} in {@link #rows} is written. */
  public record RowEnd(int index) implements Part {}

  /**
   * An {@code \eqref} or a {@code \ref}.
   *
   * @param line counted from the formula's first line
   */
  public record Reference(String label, boolean hasParentheses, int line) implements Part {}

  /**
   * A {@code \label}.
   *
   * @param line counted from the formula's first line
   */
  public record Label(String name, int line) {}

  /**
   * A {@code \tag}, by which the author chooses a row's number.
   *
   * @param content text-mode TeX, which may hold references
   */
  public record Tag(List<Part> content, boolean hasParentheses) {}

  /** Which automatic number a row gets. */
  public enum Count {
    NONE,
    /** The document's next number. */
    NUMBER,
    /**
     * The document's next number, which a {@code subequations} environment takes but does not show.
     */
    GROUP,
    /** The number of the enclosing {@code subequations}, with the next letter. */
    LETTER
  }

  /**
   * One row of an environment such as {@code align}, the start of a {@code subequations}
   * environment, or else the whole formula.
   */
  public record Row(List<Label> labels, List<Tag> tags, Count count) {}

  /** Whether the formula is drawn the same in any document. */
  public boolean isSelfContained() {
    return rows.isEmpty() && parts.stream().allMatch(Tex.class::isInstance);
  }

  /** Returns the TeX of a formula that is {@linkplain #isSelfContained self-contained}. */
  public String plainText() {
    return parts.stream().map(part -> ((Tex) part).text()).collect(Collectors.joining());
  }
}
