package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import org.jspecify.annotations.Nullable;

/** Keeps the bar above a view's pages up to date. Runs on the view's thread. */
final class StatusBar {
  private final ViewBuffer buffer;
  private final Runnable onChange;
  private String note = "";
  private ViewBuffer.Tone tone = ViewBuffer.Tone.BUSY;
  private String hits = "";
  private ViewBuffer.@Nullable Bar sent;

  StatusBar(ViewBuffer buffer, Runnable onChange) {
    this.buffer = buffer;
    this.onChange = onChange;
  }

  /** Sets what the bar says of the build, which may be nothing. */
  void note(String words, ViewBuffer.Tone meaning) {
    note = words;
    tone = meaning;
    onChange.run();
  }

  /** Sets what the bar says of the search, which may be nothing. */
  void hits(String words) {
    hits = words;
    onChange.run();
  }

  /**
   * Sends the bar if it has changed. With no note on the build, it says that the page is slow to
   * draw, or else what is known to be wrong with the pages.
   */
  void update(@Nullable Snapshot snapshot, int page, boolean isSlow) {
    int pages = snapshot == null ? 0 : snapshot.count();
    String label = snapshot == null ? "" : snapshot.labels().of(page);
    ViewBuffer.Bar bar;
    if (!note.isEmpty() || snapshot == null) {
      bar = new ViewBuffer.Bar(page, pages, label, hits, note, tone);
    } else if (isSlow) {
      bar = new ViewBuffer.Bar(page, pages, label, hits, "drawing", ViewBuffer.Tone.BUSY);
    } else {
      bar =
          new ViewBuffer.Bar(page, pages, label, hits, snapshot.caveat(), ViewBuffer.Tone.WARNING);
    }
    if (!bar.equals(sent)) {
      sent = bar;
      buffer.bar(bar);
    }
  }
}
