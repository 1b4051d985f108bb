package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.document.build.Builder;
import dev.previewnvim.preview.document.build.OutputLocks;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.BufferTexts;
import dev.previewnvim.preview.editor.Fields;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.EventLoop;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;

/** Puts a document together from its parts. */
final class DocumentFactory {
  private final EventLoop loop;
  private final Front front;
  private final Fields fields;
  private final BufferTexts texts;
  private final DiskWatcher disk;
  private final List<DisplayKind> displayKinds;
  private final OutputLocks locks = new OutputLocks();
  private int ids;

  @Inject
  DocumentFactory(
      EventLoop loop,
      Front front,
      Fields fields,
      BufferTexts texts,
      DiskWatcher disk,
      List<DisplayKind> displayKinds) {
    this.loop = loop;
    this.front = front;
    this.fields = fields;
    this.texts = texts;
    this.disk = disk;
    this.displayKinds = displayKinds;
  }

  /** The listener hears that the document may read other files than before. */
  Document create(Path main, Path realMain, BufferContext context, Runnable onInputs) {
    Reporter reporter = new Reporter(++ids, front);
    DocumentContext shared = new DocumentContext(main, context, loop, front, fields, reporter);
    Displays displays = new Displays(displayKinds, shared);
    Builder builder =
        new Builder(context.format(), fields, locks, disk, loop, front, shared::useEnv);
    return new Document(
        realMain,
        shared,
        reporter,
        displays,
        builder,
        document -> new Watch(document, texts, disk, loop, front),
        onInputs);
  }
}
