package dev.previewnvim.bench;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Edits the cursor's line at a fixed pace, and times each edit to the screen. */
final class Writer {
  /**
   * How edits are made.
   *
   * @param warmUp how many edits come before those that count, at the same pace
   */
  record Pace(String name, boolean saves, int millis, int warmUp, int counted) {
    static final Pace SAVES = new Pace("a save every 1.5 s", true, 1500, 1, 10);
    static final Pace KEYS = new Pace("five keys a second", false, 200, 10, 40);
  }

  /** An edit that is not on the screen this long after the last edit counts as never shown. */
  private static final int PATIENCE_MILLIS = 20_000;

  private static final String EDIT =
      """
      local text, saves = ...
      local s, us = vim.uv.gettimeofday()
      vim.fn.setline('.', text)
      if saves then vim.cmd('silent write') end
      return s * 1e3 + us / 1e3
      """;

  private final Editor editor;
  private final Screen screen;
  private final IntFunction<String> lines;
  private int edits;

  /** {@code lines} gives the line for an edit's number, with that edit's mark. */
  Writer(Editor editor, Screen screen, IntFunction<String> lines) {
    this.editor = editor;
    this.screen = screen;
    this.lines = lines;
  }

  /**
   * Returns, for each edit that counts, the milliseconds until the screen first showed that edit or
   * a later one. The time is infinite for an edit that was never shown.
   */
  List<Double> write(Pace pace) throws IOException {
    int first = edits;
    List<Double> made = new ArrayList<>();
    long began = System.nanoTime();
    for (long turn = 1; turn <= pace.warmUp() + pace.counted(); turn++) {
      made.add(editor.lua(Double.class, EDIT, lines.apply(edits++), pace.saves()));
      Figures.pauseUntil(began, turn * pace.millis());
    }
    List<Double> waits = new ArrayList<>();
    for (int waited = 0; waits.size() < made.size() && waited < PATIENCE_MILLIS; waited += 500) {
      Figures.pause(500);
      for (Screen.Shot shot : screen.take()) {
        for (int shade : Marks.shadesIn(shot.picture())) {
          int shown = Math.floorMod(shade - first, Marks.SHADES);
          while (shown < made.size() && waits.size() <= shown) {
            waits.add(shot.time() - made.get(waits.size()));
          }
        }
      }
    }
    while (waits.size() < made.size()) {
      waits.add(Double.POSITIVE_INFINITY);
    }
    if (waits.stream().anyMatch(wait -> wait < 0)) {
      throw new IllegalStateException("something else on the screen looks like an edit's mark");
    }
    return waits.subList(pace.warmUp(), waits.size());
  }

  /** Moves the cursor with an Ex command, and times one edit that is made a second later. */
  double writeAfter(String move) throws IOException {
    editor.command(move);
    Figures.pause(1000);
    return write(new Pace("one key", false, 0, 0, 1)).get(0);
  }
}
