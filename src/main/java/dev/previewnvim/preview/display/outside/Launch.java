package dev.previewnvim.preview.display.outside;

import com.google.common.collect.ImmutableList;
import dev.previewnvim.preview.editor.NeovimInstance;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/**
 * The values from which a viewer's command line is built.
 *
 * @param window the process id of the viewer that we started, or empty if it is not running
 */
record Launch(String program, Path pdf, NeovimInstance neovim, OptionalLong window) {
  /** Returns a command line made of the program, then {@code arguments}, then the PDF's path. */
  List<String> command(String... arguments) {
    return ImmutableList.<String>builder().add(program).add(arguments).add(pdf.toString()).build();
  }

  /**
   * Returns the start of the command that the viewer runs for an inverse search. The caller appends
   * the line and the file, in the viewer's own placeholder syntax. The command finds the right
   * Neovim through the {@link EditorRegistry}.
   */
  String editor(UnaryOperator<String> quote) {
    String script = neovim.plugin().resolve("lua/preview/inverse.lua").toString();
    return quote.apply(neovim.program()) + " --headless --clean -l " + quote.apply(script);
  }

  /** Quotes {@code word} for GLib and KDE programs, which split a command as a POSIX shell does. */
  static String singleQuoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  /**
   * Quotes {@code word} for Qt, where three double quotes stand for a literal one. This also works
   * on Windows, where a path cannot contain a double quote.
   */
  static String doubleQuoted(String word) {
    return '"' + word.replace("\"", "\"\"\"") + '"';
  }
}
