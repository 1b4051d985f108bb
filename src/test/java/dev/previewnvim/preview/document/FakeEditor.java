package dev.previewnvim.preview.document;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.preview.document.build.OutputLocks;
import dev.previewnvim.preview.editor.Buffer;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.BufferTexts;
import dev.previewnvim.preview.editor.Buffers;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.editor.Invocation;
import dev.previewnvim.preview.editor.NeovimInstance;
import dev.previewnvim.preview.editor.Provider;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.support.FakeLoop;
import dev.previewnvim.support.Jobs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;

/** The documents of one host, on a fake loop, with a Neovim that only records what it is sent. */
final class FakeEditor implements Neovim {
  final FakeLoop loop = new FakeLoop();
  final Front front;
  final CommandQueue commands;

  /** Each as an event with its buffer, or as a Lua function with its arguments. */
  final List<String> sent = new ArrayList<>();

  private int tickets;

  FakeEditor() {
    Buffers buffers = new Buffers();
    front = new Front(this, loop, buffers);
    var factory =
        new DocumentFactory(
            loop,
            front,
            new Fields(this),
            new BufferTexts(this, loop),
            new DiskWatcher(),
            new OutputLocks(),
            List.of());
    commands =
        new CommandQueue(loop, front, new Documents(factory, front, buffers), new PreviewedFiles());
  }

  static BufferContext context(int bufnr, Format format) {
    Path file = Path.of("/nowhere/" + bufnr + ".txt");
    ViewerSettings opening = new ViewerSettings(null, null, false, false, false, false, false);
    Provider provider = new Provider("text", format, false, 0, Provider.Errors.OFF, true, opening);
    return new BufferContext(
        new Buffer(bufnr, file, file, true, "text", List.of()),
        file.getParent(),
        null,
        provider,
        Jobs.OPTIONS,
        Map.of(),
        0,
        0,
        file.getParent(),
        file.getParent(),
        new NeovimInstance("nvim", "", file));
  }

  /** Tickets count from 1. */
  void command(Invocation.Action action, int bufnr, Format format) {
    commands.carryOut(
        new Invocation(
            action,
            bufnr,
            ++tickets,
            format == null ? List.of() : List.of(context(bufnr, format)),
            null,
            null));
    loop.drain();
  }

  @Override
  public <T> CompletableFuture<T> call(Class<T> result, String function, Object... args) {
    return CompletableFuture.failedFuture(new CancellationException());
  }

  @Override
  public void send(String function, Object... args) {
    List<?> values = (List<?>) args[1];
    String name = args[0].toString().replaceAll(".*\\)\\.|\\(.*", "");
    if (!name.equals("update")) {
      sent.add(name + values);
    } else if (values.get(0) instanceof Map<?, ?> news
        && news.get("data") instanceof Map<?, ?> data) {
      sent.add(news.get("event") + " " + data.get("bufnr"));
    }
  }
}
