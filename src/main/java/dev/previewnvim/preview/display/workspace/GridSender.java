package dev.previewnvim.preview.display.workspace;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer.Highlight;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * Sends Neovim the grid's new and changed lines, in batches small enough not to stall the editor.
 */
final class GridSender {
  private static final int MAX_CHARS = 100_000;

  /** Stands in {@link #sent} for a blank line that waits for its text. */
  private static final long BLANK = 0;

  private final WorkspaceBuffer buffer;

  /** A hash of each line that is in Neovim's buffer. */
  private final List<Long> sent = new ArrayList<>();

  private final List<String> lines = new ArrayList<>();
  private final List<Highlight> highlights = new ArrayList<>();
  private final List<WorkspaceBuffer.Batch> batches = new ArrayList<>();
  private int chars;

  GridSender(WorkspaceBuffer buffer) {
    this.buffer = buffer;
  }

  /** Forgets what was sent, so that the next {@link #send} sends every line. */
  void forget() {
    sent.clear();
  }

  /**
   * Makes the next {@link #send} move the lines below the header up by {@code rows}, or down if
   * that is negative, so that they need not be sent again. Does nothing if no line would remain.
   */
  void slide(long rows) {
    if (rows == 0 || sent.isEmpty() || rows >= sent.size() - 1 || rows <= -2 * Pager.REACH) {
      return;
    } else if (rows > 0) {
      sent.subList(1, 1 + (int) rows).clear();
    } else {
      sent.addAll(1, Collections.nCopies((int) -rows, BLANK));
    }
    batches.add(new WorkspaceBuffer.Batch(1, List.of(), List.of(), (int) rows));
  }

  /** Sends the changed lines and the caption. */
  void send(Grid grid, WorkspaceBuffer.Caption caption) {
    sent.subList(Math.min(grid.size(), sent.size()), sent.size()).clear();
    for (int index = 0; index < grid.size(); index++) {
      Grid.Line line = grid.line(index);
      long hash = Hashing.farmHashFingerprint64().hashUnencodedChars(line.text()).asLong();
      for (Highlight each : line.highlights()) {
        hash = 31 * hash + Objects.hash(each.start(), each.group());
      }
      if (index == sent.size()) {
        sent.add(hash);
      } else if (sent.set(index, hash) == hash) {
        endBatch(index);
        continue;
      }
      lines.add(line.text());
      highlights.addAll(line.highlights());
      // Count each line and each highlight as a hundred extra characters, which take Neovim about
      // as long to process.
      chars += line.text().length() + 100 * (1 + line.highlights().size());
      if (chars > MAX_CHARS) {
        endBatch(index + 1);
        batches.forEach(buffer::lines);
        batches.clear();
        chars = 0;
      }
    }
    endBatch(grid.size());
    buffer.caption(caption, List.copyOf(batches));
    batches.clear();
    chars = 0;
  }

  private void endBatch(int end) {
    if (!lines.isEmpty()) {
      batches.add(
          new WorkspaceBuffer.Batch(
              end - lines.size(), List.copyOf(lines), List.copyOf(highlights), 0));
      lines.clear();
      highlights.clear();
    }
  }
}
