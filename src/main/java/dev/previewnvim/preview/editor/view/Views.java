package dev.previewnvim.preview.editor.view;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.LuaModule;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The views: buffers that show pages or rows. It passes on what happens in each, on the event loop.
 */
@Singleton
public final class Views {
  private final LuaModule front;
  private final Map<Integer, Consumer<ViewInput>> listeners = new HashMap<>();
  private final Map<Integer, Consumer<WorkspaceInput>> workspaces = new HashMap<>();
  private int ids;

  @Inject
  public Views(Neovim neovim) {
    front = new LuaModule(neovim, "preview.view.inbox");
  }

  /** Makes a view for a document. {@link ViewBuffer#open} puts it on the screen. */
  public ViewBuffer create(Consumer<ViewInput> listener) {
    int id = ++ids;
    listeners.put(id, listener);
    return new ViewBuffer(front, id, () -> listeners.remove(id));
  }

  public void receive(int id, ViewInput input) {
    Optional.ofNullable(listeners.get(id)).ifPresent(listener -> listener.accept(input));
  }

  /** Does the same for a document that is tables. */
  public WorkspaceBuffer createWorkspace(Consumer<WorkspaceInput> listener) {
    int id = ++ids;
    workspaces.put(id, listener);
    return new WorkspaceBuffer(front, id, () -> workspaces.remove(id));
  }

  public void receiveInWorkspace(int id, WorkspaceInput input) {
    Optional.ofNullable(workspaces.get(id)).ifPresent(listener -> listener.accept(input));
  }
}
