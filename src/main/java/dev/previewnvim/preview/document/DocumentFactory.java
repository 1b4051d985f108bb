package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.DisplayKind;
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

/** Makes documents, and holds the services that all of them share. */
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

  /**
   * Makes a document. {@code onInputsChanged} runs whenever the set of files that the document
   * reads may have changed.
   */
  Document create(int id, Path main, Path realMain, BufferContext owner, Runnable onInputsChanged) {
    Reporter reporter = new Reporter(id, front);
    DocumentContext context = new DocumentContext(main, owner, loop, front, fields, reporter);
    return new Document(realMain, context, reporter, this, onInputsChanged);
  }
}
