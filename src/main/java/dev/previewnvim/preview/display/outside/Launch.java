package dev.previewnvim.preview.display.outside;

import com.google.common.collect.ImmutableList;
import dev.previewnvim.preview.editor.NeovimInstance;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/**
 * What a viewer's command line is made from.
 *
 * @param window the process of the viewer that we started, while it runs
 */
record Launch(String program, Path pdf, NeovimInstance neovim, OptionalLong window) {
  /** The program, these arguments, and the PDF. */
  List<String> command(String... arguments) {
    return ImmutableList.<String>builder().add(program).add(arguments).add(pdf.toString()).build();
  }

  /**
   * The command for an inverse search, up to the line and the file, which each viewer writes with
   * placeholders of its own. It finds its Neovim in the {@link EditorRegistry}.
   */
  String editor(UnaryOperator<String> quote) {
    String script = neovim.plugin().resolve("lua/preview/inverse.lua").toString();
    return quote.apply(neovim.program()) + " --headless --clean -l " + quote.apply(script);
  }

  /** Quotes for GLib and KDE, which split a command as a POSIX shell would. */
  static String singleQuoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  /** Quotes for Qt, where three quotes stand for one, and for Windows, where no path has any. */
  static String doubleQuoted(String word) {
    return '"' + word.replace("\"", "\"\"\"") + '"';
  }
}
