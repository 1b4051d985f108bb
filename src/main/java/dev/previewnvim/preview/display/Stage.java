package dev.previewnvim.preview.display;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What a display knows of its document and may ask of the editor. Safe for any thread. */
public interface Stage {
  /** The main document. An unnamed buffer has a made-up name. */
  Path main();

  /** The nearest folder with {@code .git}, else the document's folder. */
  Path root();

  Options options();

  Opening opening();

  /** Neovim's environment as of the last command or build. */
  Map<String, String> env();

  /** Programs started here end with the document, unless they are detached. */
  Processes processes();

  /** The documents' thread. */
  Executor loop();

  /** Threads that may block. */
  Executor workers();

  /**
   * This Neovim: {@code v:progpath}, {@code v:servername}, and the folder that holds {@code lua/}.
   */
  record Neovim(String program, String server, Path plugin) {}

  Neovim neovim();

  /** Moves Neovim there, reusing a window that shows the file. */
  void jump(Place place);

  /** Opens another document in Neovim, and watches it if it has a provider. */
  void visit(Path file);

  /** Hands a path or URL to {@code vim.ui.open}. If nothing opens, the user is shown the target. */
  void openWithSystem(String target);

  /** Opens the page's URL the way the user chose: with their viewer command, or the system's. */
  void openPage(String url);

  /** Publishes the page's URL in the document's status. */
  void setUrl(String url);

  /** Replaces the problems that the page found while drawing, such as a broken formula. */
  void setPageProblems(List<Problem> problems);

  /**
   * The user's {@code forward_search} or {@code refresh}. A function is called with the context,
   * which for a place also has its {@code file}, and {@code line} and {@code col} counted from 1.
   * If it fails, the user has been told, and the list is empty.
   */
  CompletableFuture<List<String>> userCommand(String field, @Nullable Place place);

  /** Tells the user one line. */
  void warn(String message);
}
