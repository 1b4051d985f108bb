package dev.previewnvim.preview.display.page;

import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.source.CommonEnds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The changes that turn one list of a document's HTML blocks into another.
 *
 * @param html the change to the blocks' HTML. Each inserted item is either a new block's HTML, or
 *     the old index of a block that is reused.
 * @param gaps the change to the blocks' source lines. Each line is stored as its distance from the
 *     previous block's line, so that inserting a line changes only one number.
 */
record Patch(Splice<Object> html, Splice<Integer> gaps) {
  /** The arguments of JavaScript's {@code Array.splice}. */
  record Splice<T>(int from, int remove, List<T> insert) {
    static <T> Splice<T> between(List<T> old, List<T> next) {
      CommonEnds same = CommonEnds.of(old, next);
      return new Splice<>(same.head(), same.middleOf(old).size(), same.middleOf(next));
    }
  }

  static Patch between(List<Block> old, List<Block> next) {
    List<String> before = htmlOf(old);
    Splice<String> changed = Splice.between(before, htmlOf(next));
    Map<String, Deque<Integer>> reusable = new HashMap<>();
    for (int i = changed.from(); i < changed.from() + changed.remove(); i++) {
      reusable.computeIfAbsent(before.get(i), html -> new ArrayDeque<>(1)).add(i);
    }
    List<Object> insert = new ArrayList<>();
    for (String html : changed.insert()) {
      Deque<Integer> same = reusable.get(html);
      insert.add(same == null || same.isEmpty() ? html : same.remove());
    }
    return new Patch(
        new Splice<>(changed.from(), changed.remove(), insert),
        Splice.between(gapsOf(old), gapsOf(next)));
  }

  private static List<String> htmlOf(List<Block> blocks) {
    List<String> html = new ArrayList<>(blocks.size());
    blocks.forEach(block -> html.add(block.html()));
    return html;
  }

  private static List<Integer> gapsOf(List<Block> blocks) {
    List<Integer> gaps = new ArrayList<>(blocks.size());
    int line = 0;
    for (Block block : blocks) {
      gaps.add(block.line() - line);
      line = block.line();
    }
    return gaps;
  }
}
