package dev.previewnvim.preview.display;

import dev.previewnvim.preview.editor.NeovimInstance;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Gives a display information about its document, and access to the editor. Methods may be called
 * from any thread unless they say otherwise.
 */
public interface DisplayContext {
  /** Returns the document's main file. For an unnamed buffer, the path is made up. */
  Path main();

  /**
   * Returns the nearest enclosing folder that has {@code .git}, or else the document's folder. A
   * {@code .git} in the home folder, or above it, does not count.
   */
  Path root();

  /** Returns the number of the buffer whose provider settings the document is built with. */
  int bufnr();

  /**
   * Whether the document is a viewed file, such as a PDF that {@code :edit} opened. Such a file is
   * shown in its own buffer, {@link #bufnr}.
   */
  boolean isViewed();

  /** Returns the plugin's folder in Neovim's cache directory. */
  Path cache();

  /** Returns the plugin's folder in Neovim's state directory. */
  Path state();

  /** Returns the document's project, with the texts of its files as they are on disk. */
  default Project project() {
    return new Project(root(), env(), Sources.onDisk(), cache());
  }

  /**
   * Whether the displays show a result from before the latest build, as they do after most
   * failures. Call only on the event loop.
   */
  boolean showsOldResult();

  Options options();

  ViewerSettings opening();

  /** Returns Neovim's environment variables as they were at the last command or build. */
  Map<String, String> env();

  /**
   * Returns the service that starts programs. A program that is not started as detached is stopped
   * when the document closes.
   */
  Processes processes();

  EventLoop loop();

  NeovimInstance neovim();

  /** Moves Neovim's cursor to {@code place}, reusing a window that already shows the file. */
  void jump(Place place);

  /**
   * Returns where a problem that was reported to the display is in the current text, which may have
   * been edited since the build. Blocks.
   */
  Place currentPlace(Problem problem);

  /** Opens {@code file} in Neovim, and starts to watch it if it has a provider. */
  void visit(Path file);

  /**
   * Opens a path or URL with {@code vim.ui.open}. If that fails, shows {@code target} to the user.
   */
  void openWithSystem(String target);

  /** Publishes the display's URL in the document's status. Call only on the event loop. */
  void setUrl(String url);

  /**
   * Replaces the problems that the display found while drawing, such as a broken formula. Call only
   * on the event loop.
   */
  void setProblems(List<Problem> problems);

  /**
   * Returns the command line that the user configured for a viewer. If the setting is a Lua
   * function, it is called with the provider's context. If the function fails, the user is told and
   * the returned list is empty.
   *
   * @param field {@code forward_search} or {@code refresh}
   * @param place if given, is added to the function's context as {@code file}, {@code line} and
   *     {@code col}, counted from 1
   */
  CompletableFuture<List<String>> userCommand(String field, @Nullable Place place);

  /** Shows a one-line warning to the user. */
  void warn(String message);
}
