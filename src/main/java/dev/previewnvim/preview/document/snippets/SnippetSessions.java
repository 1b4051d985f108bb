package dev.previewnvim.preview.document.snippets;

import dev.previewnvim.preview.display.SnippetDisplay;
import dev.previewnvim.preview.document.Documents;
import dev.previewnvim.preview.document.PreviewedFiles;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.view.SnippetInput;
import dev.previewnvim.preview.editor.view.SnippetLink;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.EventLoop;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Keeps a display for each hover window and each buffer with inline pictures, under the number that
 * the front has given it. Runs on the event loop.
 */
@Singleton
public final class SnippetSessions {
  private record Session(SnippetDisplay display, BufferSnippets source) {}

  private final EventLoop loop;
  private final Documents built;
  private final PreviewedFiles previewed;
  private final SnippetDocuments documents;
  private final DiskWatcher disk;
  private final SnippetLink.Factory links;
  private final SnippetDisplay.Factory displays;
  private final Map<Integer, Session> sessions = new HashMap<>();

  @Inject
  SnippetSessions(
      EventLoop loop,
      Documents built,
      PreviewedFiles previewed,
      SnippetDocuments documents,
      DiskWatcher disk,
      SnippetLink.Factory links,
      SnippetDisplay.Factory displays) {
    this.loop = loop;
    this.built = built;
    this.previewed = previewed;
    this.documents = documents;
    this.disk = disk;
    this.links = links;
    this.displays = displays;
  }

  public void open(int id, SnippetDisplay.Kind kind, BufferContext context) {
    SnippetLink link = links.create(id);
    BufferSnippets source =
        new BufferSnippets(
            context,
            built.mainOf(context.buffer().number()),
            link,
            documents,
            previewed,
            disk.subscribe(() -> loop.execute(() -> inputsChanged(id))));
    sessions.put(id, new Session(displays.create(kind, link, source), source));
  }

  private void inputsChanged(int id) {
    Optional.ofNullable(sessions.get(id)).ifPresent(session -> session.display.inputsChanged());
  }

  public void receive(int id, SnippetInput input) {
    Session session = sessions.get(id);
    if (session != null) {
      session.display.receive(input);
      if (input.kind() == SnippetInput.Kind.CLOSED) {
        sessions.remove(id);
        loop.workers().execute(session.source::close);
      }
    }
  }

  /** Closes all displays. The returned future completes when their compilers have ended. */
  public CompletableFuture<?> closeAll() {
    List.copyOf(sessions.keySet())
        .forEach(id -> receive(id, new SnippetInput(SnippetInput.Kind.CLOSED, null)));
    return documents.closeAll();
  }
}
