package dev.previewnvim.preview.display.window.reader;

import java.util.List;
import java.util.function.BiConsumer;

/** Pairs the figures or listings of a document before and after an edit. */
final class Edited {
  private Edited() {}

  /**
   * Calls {@code pair} with each old item and the different item that has taken its place. If items
   * were added or removed, nothing is known about their places, and nothing is paired.
   */
  static <T> void pairs(List<T> before, List<T> after, BiConsumer<T, T> pair) {
    if (before.size() == after.size()) {
      for (int index = 0; index < after.size(); index++) {
        if (!before.get(index).equals(after.get(index))) {
          pair.accept(before.get(index), after.get(index));
        }
      }
    }
  }
}
