package dev.previewnvim.preview.display.outside.viewers;

import dev.previewnvim.preview.display.outside.EditorRegistry;
import dev.previewnvim.preview.editor.NeovimInstance;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Spells the command that a viewer runs for an inverse search, up to the line and the file, which
 * each viewer writes with placeholders of its own.
 */
public record InverseCommand(NeovimInstance neovim) {
  /** For a viewer that serves this document alone. */
  String toThisNeovim(UnaryOperator<String> quote) {
    return toOwningNeovim(quote) + " " + quote.apply("--to=" + neovim.server());
  }

  /**
   * For a viewer that keeps one command for all documents: {@link EditorRegistry} finds the Neovim.
   */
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
