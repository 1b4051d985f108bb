package dev.previewnvim.preview;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.api.Autocmd;
import dev.previewnvim.api.Command;
import dev.previewnvim.api.Range;
import dev.previewnvim.api.Request;
import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.display.SnippetDisplay;
import dev.previewnvim.preview.document.CommandQueue;
import dev.previewnvim.preview.document.Documents;
import dev.previewnvim.preview.document.build.Failures;
import dev.previewnvim.preview.document.snippets.SnippetSessions;
import dev.previewnvim.preview.editor.Buffer;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.BufferTexts;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.editor.Invocation;
import dev.previewnvim.preview.editor.MarkTarget;
import dev.previewnvim.preview.editor.RangeQuestion;
import dev.previewnvim.preview.editor.view.ReaderInput;
import dev.previewnvim.preview.editor.view.SnippetInput;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.editor.view.WorkspaceInput;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.HealthCheck;
import dev.previewnvim.preview.format.RangeConverter;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The handlers of every command, autocommand and RPC call that Neovim sends to the plugin. They run
 * on the event loop.
 */
public record PreviewPlugin(
    CommandQueue commands,
    Documents documents,
    BufferTexts texts,
    Front front,
    Views views,
    SnippetSessions snippets,
    List<DisplayKind> displays,
    EventLoop loop,
    ExecutorService workers)
    implements AutoCloseable {
  private static final String FRONT = "v:lua.require'preview.command'";
  private static final String TYPED = "v:lua.require'preview.cmdline'";

  /** A write of a buffer, to its own file or another. */
  record Save(Buffer buffer, Path written, long ticket) {}

  @Inject
  public PreviewPlugin {
    // If the previous host died, the Lua front has ended that host's process group. A compiler may
    // have moved to another group, so end the remaining processes here.
    Long dead = Long.getLong("preview.predecessor");
    if (dead != null) {
      workers.execute(() -> Processes.endLeftoversOf(dead));
    }
  }

  /**
   * Handles {@code :Preview}. The front has already parsed the arguments, and {@code command} is
   * null if the front could carry out the command by itself.
   */
  @Command(
      name = "Preview",
      nargs = "?",
      range = ".",
      bang = true,
      bar = true,
      complete = "customlist," + TYPED + ".complete",
      eval = TYPED + ".typed(<q-args>, <q-mods>, <bang>0, <range>, <line1>, <line2>)")
  void preview(Object words, Range range, boolean bang, @Nullable Invocation command) {
    if (command != null) {
      commands.carryOut(command);
    }
  }

  @Autocmd(event = "BufWritePost", eval = FRONT + ".saved()")
  void saved(@Nullable Save save) {
    if (save != null) {
      commands.saved(save.buffer(), FilePaths.real(save.written()), save.ticket());
    }
  }

  /** Answers whether a converter can show a range of lines, before a watch is started for it. */
  @Request(name = "preview.range", sync = false)
  void checkRange(RangeQuestion question, String converter, String text) {
    loop.inBackground(
        () -> {
          Format.instanceOf(converter, RangeConverter.class)
              .requireShowable(text, question.first(), question.last());
          return true;
        },
        (done, thrown) -> front.answer(question, thrown == null ? null : Failures.of(thrown)));
  }

  @Request(name = "preview.changed", sync = false)
  void bufferChanged(Buffer buffer) {
    commands.inTurn(buffer.number(), () -> documents.changed(buffer));
  }

  @Request(name = "preview.unloaded", sync = false)
  void bufferUnloaded(int bufnr, boolean deleted, long ticket) {
    commands.unloaded(bufnr, deleted, ticket);
  }

  @Request(name = "preview.buffers", sync = false)
  void allBuffers(List<Buffer> loaded) {
    documents.replaceAll(loaded);
  }

  @Request(name = "preview.cursor", sync = false)
  void cursor(int bufnr, int line, int column, boolean entered) {
    documents.cursor(bufnr, line, column, entered);
  }

  /**
   * Handles an outside viewer's request to jump to a source line. The line number refers to the
   * text of the last build, so it is first adjusted for later edits.
   */
  @Request(name = "preview.inverse", sync = false)
  void inverseSearch(Path file, int line) {
    Supplier<Place> place = documents.toCurrent(new Place(file, line, 0));
    workers.execute(() -> front.jump(place.get()));
  }

  @Request(name = "preview.view", sync = false)
  void view(int id, ViewInput input) {
    views.receive(id, input);
  }

  @Request(name = "preview.reader", sync = false)
  void reader(int id, ReaderInput input) {
    views.receiveInReader(id, input);
  }

  @Request(name = "preview.workspace", sync = false)
  void workspace(int id, WorkspaceInput input) {
    views.receiveInWorkspace(id, input);
  }

  @Request(name = "preview.snippets.open", sync = false)
  void openSnippets(int id, SnippetDisplay.Kind kind, BufferContext context) {
    snippets.open(id, kind, context);
  }

  @Request(name = "preview.snippets", sync = false)
  void snippets(int id, SnippetInput input) {
    snippets.receive(id, input);
  }

  /** Ends the compilers that wait for snippets, for {@code :Preview! stop}. */
  @Request(name = "preview.snippets.stop", sync = false)
  void stopSnippets() {
    var unused = snippets.closeAll();
  }

  @Request(name = "preview.shown", sync = false)
  void diagnosticsShown(MarkTarget target) {
    front.mark(target);
  }

  /**
   * Handles a change to a buffer's lines. A null {@code tick} marks an 'inccommand' preview, which
   * changes only the screen.
   */
  @Request(name = "nvim_buf_lines_event", sync = false)
  void lines(int bufnr, @Nullable Long tick, int first, int last, List<String> lines) {
    if (tick != null) {
      front.edited(bufnr, first, last, lines.size());
      texts.replaced(bufnr, first, last, lines);
    }
  }

  @Request(name = "nvim_buf_detach_event", sync = false)
  void detached(int bufnr) {
    texts.detached(bufnr);
  }

  /**
   * Answers {@code :checkhealth}. The health check sends a notification and is called back, so that
   * it never blocks on a frozen host.
   */
  @Request(name = "preview.ping")
  Map<String, Object> ping() {
    Map<String, Object> about =
        Map.of("java", Runtime.version().toString(), "pid", ProcessHandle.current().pid());
    front.answerHealthCheck(about);
    return about;
  }

  /** Answers the question of {@code :checkhealth} about the browser that exports. */
  @Request(name = "preview.browser", sync = false)
  void findBrowser(Map<String, String> env, Path cache) {
    workers.execute(
        () -> front.tellBrowser(Programs.findChromium(cache, env).map(Path::toString).orElse("")));
  }

  /** Runs the {@link HealthCheck} of the class {@code name} for {@code :checkhealth}. */
  @Request(name = "preview.health", sync = false)
  void checkHealth(String name, Map<String, String> env, Path cache) {
    workers.execute(
        () -> {
          try (Processes processes = new Processes()) {
            HealthCheck check = Format.instanceOf(name, HealthCheck.class);
            front.tellHealth(name, check.run(env, cache, new Runner(processes)));
          }
        });
  }

  /**
   * Stops all documents, displays and processes. This method is called outside the event loop, and
   * blocks for a few seconds at most.
   */
  @Override
  public void close() {
    CompletableFuture.completedFuture(documents)
        .thenComposeAsync(all -> CompletableFuture.allOf(all.closeAll(), snippets.closeAll()), loop)
        .orTimeout(3, SECONDS)
        .handle((done, error) -> true)
        .join();
    displays.forEach(DisplayKind::shutDown);
    Processes.endLeftoversOf(ProcessHandle.current().pid());
    workers.shutdown();
    var unused = Uninterruptibles.awaitTerminationUninterruptibly(workers, Duration.ofMillis(500));
  }
}
