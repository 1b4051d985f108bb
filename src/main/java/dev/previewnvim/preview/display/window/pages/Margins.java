package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.result.Area;
import java.util.function.Supplier;

/** The blank margins that a document's pages have in common. */
public final class Margins {
  /** Margins that trim nothing. */
  public static final Margins NONE = new Margins();

  private Margins() {}

  /** Measures a bounded sample of the pages, so that a long document takes no longer. Blocks. */
  public static Margins of(Snapshot snapshot, Supplier<TimeLimit> limits) {
    return NONE;
  }

  /** Returns the part of a page that lies within the margins. */
  public Area partOf(int page, PageSize size) {
    return Framing.whole(page, size).part();
  }

  /** Whether changing from {@code other} to these margins would not be worth a new layout. */
  public boolean isCloseTo(Margins other) {
    return true;
  }
}
