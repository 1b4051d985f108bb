package dev.previewnvim.preview.format.typst.markup;

import dev.previewnvim.preview.result.snippets.Snippet;
import java.util.Set;

/** Tells by a function's name whether a call draws a figure. */
final class TypstCalls {
  /** Typst's own figures, and the drawing functions of well-known packages. */
  private static final Set<String> FIGURES =
      Set.of(
          "figure",
          "image",
          "table",
          "tablex",
          "tablem",
          "canvas",
          "diagram",
          "commutative-diagram",
          "automaton",
          "quantum-circuit",
          "circuit",
          "raw-render",
          "skeletize",
          "syntree",
          "prooftree",
          "proof-tree",
          "timeline");

  /** The functions that only arrange their arguments. */
  private static final Set<String> ARRANGERS =
      Set.of("align", "grid", "stack", "scale", "rotate", "pad", "move");

  private TypstCalls() {}

  static boolean drawsFigure(String name) {
    return FIGURES.contains(name);
  }

  /**
   * Returns the kind of a call in markup.
   *
   * @param callee the function's name, with any module before it
   * @param passesFigure whether the call's code has a call that draws a figure
   */
  static Snippet.Kind kindOf(String callee, boolean passesFigure) {
    boolean isFigure =
        drawsFigure(callee.substring(callee.lastIndexOf('.') + 1))
            || callee.equals("subpar.grid")
            || (passesFigure && ARRANGERS.contains(callee));
    return isFigure ? Snippet.Kind.FIGURE : Snippet.Kind.ON_REQUEST;
  }
}
