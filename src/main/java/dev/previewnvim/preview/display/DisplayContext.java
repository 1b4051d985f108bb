package dev.previewnvim.preview.display;

import dev.previewnvim.preview.editor.NeovimInstance;
import dev.previewnvim.preview.editor.Opening;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What a display knows of its document and may ask of the editor. Safe for any thread. */
public interface DisplayContext {
  /** The main document. An unnamed buffer has a made-up name. */
  Path main();

  /** The nearest folder with {@code .git}, else the document's folder. */
  Path root();

  /** The buffer whose provider is used. */
  int bufnr();

  /** Whether the document is a file that is only looked at, in that buffer. */
  boolean isViewed();

  /** The plugin's folder in Neovim's cache. */
  Path cache();

  Options options();

  Opening opening();

  /** Neovim's environment as of the last command or build. */
  Map<String, String> env();

  /** Programs started here end with the document, unless they are detached. */
  Processes processes();

  EventLoop loop();

  NeovimInstance neovim();

  /** Moves Neovim there, reusing a window that shows the file. */
  void jump(Place place);

  /** Opens another document in Neovim, and watches it if it has a provider. */
  void visit(Path file);

  /** Hands a path or URL to {@code vim.ui.open}. If nothing opens, the user is shown the target. */
  void openWithSystem(String target);

  /** Publishes the display's URL in the document's status. It is for the event loop alone. */
  void setUrl(String url);

  /**
   * Replaces the problems found while drawing, such as a broken formula. It is for the loop too.
   */
  void setProblems(List<Problem> problems);

  /**
   * The user's {@code forward_search} or {@code refresh}. A function is called with the context,
   * which for a place also has its {@code file}, and {@code line} and {@code col} counted from 1.
   * If it fails, the user has been told, and the list is empty.
   */
  CompletableFuture<List<String>> userCommand(String field, @Nullable Place place);

  /** Tells the user one line. */
  void warn(String message);
}
