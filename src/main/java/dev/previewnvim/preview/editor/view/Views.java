package dev.previewnvim.preview.editor.view;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.LuaModule;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Creates views, which are buffers that show pages, laid-out text or table rows, and passes each
 * view's input to its listener. Listeners are called on the event loop, and views may be made on
 * any thread.
 */
@Singleton
public final class Views {
  private final LuaModule front;
  private final Map<Integer, Consumer<ViewInput>> listeners = new ConcurrentHashMap<>();
  private final Map<Integer, Consumer<WorkspaceInput>> workspaces = new ConcurrentHashMap<>();
  private final Map<Integer, Consumer<ReaderInput>> readers = new ConcurrentHashMap<>();
  private final AtomicInteger ids = new AtomicInteger();

  @Inject
  public Views(Neovim neovim) {
    front = new LuaModule(neovim, "preview.view.inbox");
  }

  /** Creates a view of a document's pages. {@link ViewBuffer#open} puts it on the screen. */
  public ViewBuffer create(Consumer<ViewInput> listener) {
    int id = ids.incrementAndGet();
    listeners.put(id, listener);
    return new ViewBuffer(front, id, () -> listeners.remove(id));
  }

  public void receive(int id, ViewInput input) {
    Optional.ofNullable(listeners.get(id)).ifPresent(listener -> listener.accept(input));
  }

  /** Creates a view of a document's tables. {@link WorkspaceBuffer#open} puts it on the screen. */
  public WorkspaceBuffer createWorkspace(Consumer<WorkspaceInput> listener) {
    int id = ids.incrementAndGet();
    workspaces.put(id, listener);
    return new WorkspaceBuffer(front, id, () -> workspaces.remove(id));
  }

  public void receiveInWorkspace(int id, WorkspaceInput input) {
    Optional.ofNullable(workspaces.get(id)).ifPresent(listener -> listener.accept(input));
  }

  /** Creates a view of a document's text. {@link ReaderBuffer#open} puts it on the screen. */
  public ReaderBuffer createReader(Consumer<ReaderInput> listener) {
    int id = ids.incrementAndGet();
    readers.put(id, listener);
    return new ReaderBuffer(front, id, () -> readers.remove(id));
  }

  public void receiveInReader(int id, ReaderInput input) {
    Optional.ofNullable(readers.get(id)).ifPresent(listener -> listener.accept(input));
  }
}
