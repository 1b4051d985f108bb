package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.source.Scratch;
import java.util.concurrent.atomic.AtomicInteger;

/** The opened copy of a result's files, which stays until the last of its users releases it. */
final class ResultCopy {
  final PageSource pages;
  private final Scratch scratch;
  private final AtomicInteger users = new AtomicInteger(1);

  ResultCopy(Scratch scratch, PageSource pages) {
    this.scratch = scratch;
    this.pages = pages;
  }

  /** Adds a user, or returns false if the copy is gone. */
  boolean retain() {
    return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  void release() {
    if (users.decrementAndGet() == 0) {
      pages.close();
      scratch.close();
    }
  }
}
