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
import java.util.function.Function;

/** Puts a document together from its parts. */
record DocumentFactory(
    EventLoop loop,
    Front front,
    Fields fields,
    BufferTexts texts,
    DiskWatcher disk,
    OutputLocks locks,
    List<DisplayKind> displayKinds) {
  @Inject
  DocumentFactory {}

  /** The listener hears that the document may read other files than before. */
  Document create(int id, Path main, Path realMain, BufferContext owner, Runnable onInputs) {
    Reporter reporter = new Reporter(id, front);
    DocumentContext context = new DocumentContext(main, owner, loop, front, fields, reporter);
    Displays displays = new Displays(displayKinds, context);
    Builder builder =
        new Builder(owner.format(), fields, locks, disk, loop, front, context::useEnv);
    Function<Document, Watch> watches = document -> new Watch(document, texts, disk, loop, front);
    return new Document(realMain, context, reporter, displays, builder, watches, onInputs);
  }
}
