package dev.previewnvim.preview;

import dev.previewnvim.api.Autocmd;
import dev.previewnvim.api.Command;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.api.Request;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.preview.document.Buffer;
import dev.previewnvim.preview.document.Commands;
import dev.previewnvim.preview.document.Documents;
import dev.previewnvim.preview.document.Mirrors;
import dev.previewnvim.preview.document.Order;
import dev.previewnvim.preview.problem.Canvas;
import dev.previewnvim.preview.process.Processes;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** All that Neovim sends to the plugin. The methods run on the documents' thread. */
public final class PreviewPlugin implements AutoCloseable {
  private static final String FRONT = "v:lua.require'preview.command'";

  /** A write of a buffer, to its own file or another. */
  record Save(Buffer buffer, Path written, long ticket) {}

  private final Commands commands;
  private final Documents documents;
  private final Mirrors mirrors;
  private final LuaModule health;

  @Inject
  PreviewPlugin(
      Commands commands,
      Documents documents,
      Mirrors mirrors,
      Neovim neovim,
      ExecutorService workers) {
    this.health = new LuaModule(neovim, "preview.health");
    this.commands = commands;
    this.documents = documents;
    this.mirrors = mirrors;
    // The front ends a dead host's process group, but a compiler may have left that.
    Long dead = Long.getLong("preview.predecessor");
    if (dead != null) {
      workers.execute(() -> Processes.endLeftoversOf(dead));
    }
  }

  /** The front has read the words, and gives no order if it could do all by itself. */
  @Command(
      name = "Preview",
      nargs = "?",
      bar = true,
      complete = "customlist," + FRONT + ".complete",
      eval = FRONT + ".prepare(<q-args>)")
  void preview(Object words, @Nullable Order order) {
    if (order != null) {
      commands.carryOut(order);
    }
  }

  @Autocmd(event = "BufWritePost", eval = FRONT + ".saved()")
  void saved(@Nullable Save save) {
    if (save != null) {
      commands.saved(save.buffer(), save.written(), save.ticket());
    }
  }

  @Request(name = "preview.changed", sync = false)
  void bufferChanged(Buffer buffer) {
    commands.inTurn(() -> documents.changed(buffer));
  }

  @Request(name = "preview.unloaded", sync = false)
  void bufferUnloaded(int bufnr, boolean deleted) {
    commands.inTurn(() -> documents.unloaded(bufnr, deleted));
  }

  @Request(name = "preview.buffers", sync = false)
  void allBuffers(List<Buffer> loaded) {
    commands.inTurn(() -> documents.replaceAll(loaded));
  }

  @Request(name = "preview.cursor", sync = false)
  void cursor(int bufnr, int line, int column, boolean entered) {
    documents.cursor(bufnr, line, column, entered);
  }

  @Request(name = "preview.shown", sync = false)
  void diagnosticsShown(Canvas canvas) {
    documents.shown(canvas);
  }

  /** With no tick, only the screen has changed, for 'inccommand'. */
  @Request(name = "nvim_buf_lines_event", sync = false)
  void lines(int bufnr, @Nullable Long tick, int first, int last, List<String> lines) {
    if (tick != null) {
      mirrors.replaced(bufnr, first, last, lines);
    }
  }

  @Request(name = "nvim_buf_detach_event", sync = false)
  void detached(int bufnr) {
    mirrors.detached(bufnr);
  }

  /** For {@code :checkhealth}, which notifies rather than wait on a host that may be frozen. */
  @Request(name = "preview.ping")
  Map<String, Object> ping() {
    Map<String, Object> about =
        Map.of("java", Runtime.version().toString(), "pid", ProcessHandle.current().pid());
    health.send("pong", about);
    return about;
  }

  @Override
  public void close() {
    documents.closeAll();
  }
}
