package dev.previewnvim.preview.display.workspace;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer;
import dev.previewnvim.preview.editor.view.WorkspaceBuffer.Highlight;
import java.util.ArrayList;
import java.util.List;

/**
 * Sends Neovim the grid's new and changed lines, in batches small enough not to stall the editor.
 */
final class GridSender {
  private static final int MAX_CHARS = 100_000;

  private static final int MAX_REMOVED = 2000;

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
   * Sends the changed lines and the caption. The caller guarantees that lines before {@code first}
   * are unchanged.
   */
  void send(Grid grid, int first, WorkspaceBuffer.Caption caption) {
    for (int left = sent.size() - MAX_REMOVED; left > grid.size(); left -= MAX_REMOVED) {
      buffer.truncate(left);
    }
    sent.subList(Math.min(grid.size(), sent.size()), sent.size()).clear();
    for (int index = Math.min(first, sent.size()); index < grid.size(); index++) {
      Grid.Line line = grid.line(index);
      long hash =
          Hashing.farmHashFingerprint64().hashUnencodedChars(line.text()).asLong()
              + line.highlights().hashCode();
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
              end - lines.size(), List.copyOf(lines), List.copyOf(highlights)));
      lines.clear();
      highlights.clear();
    }
  }
}
