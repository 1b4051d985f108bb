package dev.previewnvim.preview.display.workspace;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Content;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/** The kind of display that shows tables in a Neovim window, with a window for SQL below. */
public final class Workspaces implements DisplayKind {
  private final Views views;
  private final Set<TaskQueue> queues = Collections.newSetFromMap(new WeakHashMap<>());

  public Workspaces(Views views) {
    this.views = views;
  }

  @Override
  public Set<Content.Kind> takes() {
    return Set.of(Content.Kind.TABLES);
  }

  @Override
  public boolean isInEditor() {
    return true;
  }

  @Override
  public Display start(DisplayContext context) {
    return new WorkspaceDisplay(views, context, this::remember);
  }

  private synchronized void remember(TaskQueue queue) {
    queues.add(queue);
  }

  /** Stops all tasks, so that a running write rolls back and leaves no journal behind. */
  @Override
  public synchronized void shutDown() {
    queues.forEach(TaskQueue::stopAll);
  }
}
