package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.markdown.syntax.block.Caption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Numbers the captions of one render, as pymdownx does. A figure in a figure gets a number such as
 * 2.1.
 */
public final class CaptionNumbers {
  private final Map<String, int[]> latest = new HashMap<>();
  private final IdentityHashMap<Caption, int[]> numbers = new IdentityHashMap<>();

  /** Returns a label such as "Figure 2.1.". Call this in document order. */
  public String label(Caption caption) {
    return caption.series + " " + Ints.join(".", numberOf(caption)) + ".";
  }

  private int[] numberOf(Caption caption) {
    int[] number = numbers.get(caption);
    if (number != null) {
      return number;
    }
    // An enclosing figure is counted first, although its caption may come later.
    int depth = caption.outer().map(outer -> numberOf(outer).length).orElse(0) + caption.level + 1;
    int[] given =
        Splitter.on('.')
            .omitEmptyStrings()
            .splitToStream(caption.number)
            .mapToInt(Integer::parseInt)
            .toArray();
    int[] last = latest.getOrDefault(caption.series, new int[] {0});
    number = Arrays.copyOf(last, given.length > 0 ? given.length : depth);
    if (number.length > last.length) {
      Arrays.fill(number, last.length, number.length, 1);
    } else {
      number[number.length - 1]++;
    }
    if (Arrays.compare(given, number) > 0) {
      number = given;
    }
    latest.put(caption.series, number);
    numbers.put(caption, number);
    return number;
  }
}
