package dev.previewnvim.preview.display.window.formula;

import java.util.List;

/** What a command needs from the parser to read its arguments. */
interface FormulaReader {
  /** Reads one argument as a formula. */
  List<Atom> argument();

  /** Reads one argument as a script, without spaces around its operators. */
  String script();

  /** Reads the formula up to a closing token, and that token. */
  List<Atom> until(String closer);

  /** Reads the rows up to a closing token, and that token. */
  List<FormulaRows.FormulaRow> rows(String closer);

  /** Translates a token that has just been read, together with its arguments. */
  List<Atom> translate(String token);

  /** Joins atoms with the spacing that applies where the parser is. */
  Atom join(List<Atom> atoms);
}
