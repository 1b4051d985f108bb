package dev.previewnvim.preview.display.window.formula;

/** Stops the work on a formula that is too long, too deeply nested or expands without end. */
final class FormulaTooComplex extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The deepest nesting of groups and commands that is translated. */
  static final int MAX_DEPTH = 100;

  FormulaTooComplex() {
    super(null, null, false, false);
  }
}
