package dev.previewnvim.preview.document;

import dev.previewnvim.preview.document.build.BuildRequest;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.editor.Buffer;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.Buffers;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.source.Place;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all open documents, and knows which document each buffer belongs to. This class runs on the
 * event loop.
 */
@Singleton
public final class Documents {

  private final DocumentFactory factory;
  private final Front front;
  private final Buffers buffers;
  private final List<Document> documents = new ArrayList<>();
  private final List<CompletableFuture<?>> closing = new ArrayList<>();
  private int ids;

  @Inject
  Documents(DocumentFactory factory, Front front, Buffers buffers) {
    this.factory = factory;
    this.front = front;
    this.buffers = buffers;
  }

  Optional<Document> of(int bufnr) {
    return documents.stream().filter(document -> document.member(bufnr).isPresent()).findFirst();
  }

  /** Returns the main file of the compiled document that a buffer belongs to, if there is one. */
  public Optional<Path> mainOf(int bufnr) {
    return of(bufnr)
        .filter(document -> document.provider().format() instanceof Format.Compiler)
        .map(Document::main);
  }

  /**
   * Returns the document of a main file, creating it if needed, and adds the context's buffer to
   * it.
   */
  Document open(BufferContext context, Path main, Path realMain) {
    Document document =
        documents.stream().filter(each -> each.realMain.equals(realMain)).findFirst().orElse(null);
    if (document != null && !document.suits(context)) {
      close(document);
      document = null;
    }
    int bufnr = context.buffer().number();
    Document former = of(bufnr).orElse(null);
    if (former != null && former != document) {
      leave(former, bufnr);
    }
    if (document == null) {
      document = factory.create(++ids, main, realMain, context, this::joinOpenBuffers);
      documents.add(document);
    }
    buffers.put(context.buffer());
    document.use(context);
    for (int other : document.buffers()) {
      if (!buffers.isLoaded(other)) {
        document.leave(other);
      }
    }
    return document;
  }

  /** Handles a buffer that was read, renamed or given a filetype. */
  public void changed(Buffer buffer) {
    update(buffer.number(), buffer);
    front.republish(buffer.real());
  }

  /**
   * Handles an unloaded or deleted buffer. If a document's last buffer is only unloaded, the
   * document stops building but keeps its problems.
   */
  void unloaded(int bufnr, boolean deleted) {
    Document document = of(bufnr).orElse(null);
    if (!deleted && document != null && document.buffers().size() == 1) {
      buffers.remove(bufnr);
      document.endWatch();
      document.stop();
    } else {
      update(bufnr, null);
    }
  }

  /**
   * Replaces the set of known buffers. A buffer that is missing from {@code loaded} counts as
   * deleted.
   */
  public void replaceAll(List<Buffer> loaded) {
    Set<Integer> gone = buffers.all().stream().map(Buffer::number).collect(Collectors.toSet());
    for (Buffer buffer : loaded) {
      gone.remove(buffer.number());
      record(buffer.number(), buffer);
    }
    gone.forEach(bufnr -> unloaded(bufnr, true));
    joinOpenBuffers();
  }

  boolean isLoaded(Buffer buffer) {
    return buffers.isLoaded(buffer.number());
  }

  /** Records a buffer's current state. {@code buffer} is null if the buffer is no longer loaded. */
  void update(int bufnr, @Nullable Buffer buffer) {
    record(bufnr, buffer);
    joinOpenBuffers();
  }

  private void record(int bufnr, @Nullable Buffer buffer) {
    Document document = of(bufnr).orElse(null);
    Buffer known = document == null ? null : document.member(bufnr).orElse(null);
    if (buffer == null) {
      buffers.remove(bufnr);
    } else {
      buffers.put(buffer);
    }
    if (document != null && known != null && !known.isSameAs(buffer)) {
      boolean moves =
          buffer != null
              && buffer.kind().equals(known.kind())
              && document.watching()
              && document.owner() == bufnr;
      if (moves) {
        close(document);
        front.moveWatch(bufnr);
      } else {
        leave(document, bufnr);
      }
    }
  }

  /** Requests a build of each watched document that reads the written file. */
  void saved(Buffer buffer, Path written) {
    update(buffer.number(), buffer);
    for (Document document : documents) {
      if (document.reads(written)) {
        boolean member = document.member(buffer.number()).isPresent();
        document.request(new BuildRequest(Cause.SAVE, member ? buffer.number() : document.owner()));
      }
    }
  }

  /** Handles the cursor moving to another line of a watched buffer, or entering such a buffer. */
  public void cursor(int bufnr, int line, int column, boolean entered) {
    of(bufnr).ifPresent(document -> document.cursor(bufnr, line, column, entered));
  }

  /**
   * Translates a place that an outside viewer reports, which refers to the text of the last build,
   * to the matching place in the current text. The returned supplier blocks.
   */
  public Supplier<Place> toCurrent(Place built) {
    List<Supplier<Optional<Place>>> answers =
        documents.stream().map(document -> document.toCurrent(built)).toList();
    return () ->
        answers.stream().flatMap(answer -> answer.get().stream()).findFirst().orElse(built);
  }

  /**
   * Adds each loaded buffer that a watched document reads, such as a chapter, to that document, so
   * that the buffer shares the watch.
   */
  private void joinOpenBuffers() {
    for (Document document : documents) {
      document.followParts(buffers.all());
      if (document.watching() && !document.provider().format().readsBuffer()) {
        String provider = document.provider().name();
        for (Buffer buffer : List.copyOf(buffers.all())) {
          if ((buffer.kind().equals(provider) || buffer.readers().contains(provider))
              && document.reads(buffer.real())
              && !document.hasBufferOf(buffer.real())
              && of(buffer.number()).isEmpty()) {
            if (!buffer.readers().isEmpty()) {
              front.lend(buffer.number(), provider);
            }
            buffers.put(buffer.servedBy(provider));
            document.join(buffer.servedBy(provider));
            document.refresh();
          }
        }
      }
    }
  }

  private void leave(Document document, int bufnr) {
    if (document.leave(bufnr)) {
      document.refresh();
    } else {
      close(document);
    }
  }

  private void close(Document document) {
    documents.remove(document);
    closing.removeIf(CompletableFuture::isDone);
    closing.add(document.close());
  }

  /** The returned future completes when no document has any work or process left. */
  public CompletableFuture<?> closeAll() {
    List.copyOf(documents).forEach(this::close);
    return CompletableFuture.allOf(closing.toArray(CompletableFuture<?>[]::new));
  }
}
