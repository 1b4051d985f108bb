package dev.previewnvim.preview.viewer;

import dev.previewnvim.preview.display.Stage;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Spells the command that a viewer runs for an inverse search, up to the line and the file, which
 * each viewer writes with placeholders of its own.
 */
record InverseCommand(Stage.Neovim neovim) {
  /** For a viewer that serves this document alone. */
  String toThisNeovim(UnaryOperator<String> quote) {
    return toOwningNeovim(quote) + " " + quote.apply("--to=" + neovim.server());
  }

  /** For a viewer that keeps one command for all documents: {@link Registry} finds the Neovim. */
  String toOwningNeovim(UnaryOperator<String> quote) {
    String script = neovim.plugin().resolve("lua/preview/inverse.lua").toString();
    return Stream.of(quote.apply(neovim.program()), "--headless --clean -l", quote.apply(script))
        .collect(Collectors.joining(" "));
  }

  /** For GLib and KDE, which split a command as a POSIX shell would. */
  static String singleQuoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  /** For Qt, where three quotes stand for one, and for Windows, where no path has any. */
  static String doubleQuoted(String word) {
    return '"' + word.replace("\"", "\"\"\"") + '"';
  }
}
