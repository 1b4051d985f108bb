package dev.previewnvim.preview.display.window.graphics;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A limited set of colours that approximates a bitmap's colours, chosen by median cut. */
final class Palette {
  private static final int BUCKETS = 1 << 15;

  /**
   * The number of levels that the histogram tells apart in each channel. A blend of two colours,
   * such as text on tinted paper, touches up to three times as many buckets, but needs no more
   * colours than greys do.
   */
  private static final int LEVELS = 32;

  final List<Integer> colours = new ArrayList<>();
  private final int[] indexes = new int[BUCKETS];
  private final int[] counts = new int[BUCKETS];
  private final long[] sums = new long[3 * BUCKETS];

  /**
   * A group of histogram buckets that share one palette colour. {@code shift} selects the colour
   * channel in which the buckets differ most.
   */
  private record Box(List<Integer> buckets, int shift, double spread) {}

  Palette(Bitmap bitmap, int size) {
    int[] pixels = bitmap.pixels;
    for (int start = 0, end; start < pixels.length; start = end) {
      end = bitmap.endOfRun(start, pixels.length);
      int pixel = pixels[start];
      int bucket = bucketOf(pixel);
      long length = (long) end - start;
      counts[bucket] += end - start;
      sums[3 * bucket] += length * ((pixel >> 16) & 0xFF);
      sums[3 * bucket + 1] += length * ((pixel >> 8) & 0xFF);
      sums[3 * bucket + 2] += length * (pixel & 0xFF);
    }
    PriorityQueue<Box> boxes =
        new PriorityQueue<>(Comparator.comparingDouble(box -> -box.spread()));
    List<Integer> used =
        IntStream.range(0, BUCKETS).filter(each -> counts[each] > 0).boxed().toList();
    int wanted = used.size() <= 3 * LEVELS ? Math.min(size, LEVELS) : size;
    boxes.add(boxOf(used));
    while (boxes.size() < wanted && boxes.element().spread() > 0) {
      boxes.addAll(split(boxes.remove()));
    }
    boxes.forEach(this::addColour);
  }

  private static int bucketOf(int pixel) {
    return ((pixel >> 9) & 0x7C00) | ((pixel >> 6) & 0x3E0) | ((pixel >> 3) & 0x1F);
  }

  int indexOf(int pixel) {
    return indexes[bucketOf(pixel)];
  }

  /** Returns the index of the colour that most pixels have. */
  int commonest() {
    return indexes[Ints.indexOf(counts, Ints.max(counts))];
  }

  private Box boxOf(List<Integer> buckets) {
    double weight = Math.sqrt(buckets.stream().mapToDouble(bucket -> counts[bucket]).sum());
    return IntStream.of(10, 5, 0)
        .mapToObj(
            shift -> {
              IntSummaryStatistics levels = levels(buckets, shift);
              return new Box(buckets, shift, (levels.getMax() - levels.getMin()) * weight);
            })
        .max(Comparator.comparingDouble(Box::spread))
        .orElseThrow();
  }

  private static IntSummaryStatistics levels(List<Integer> buckets, int shift) {
    return buckets.stream().mapToInt(bucket -> (bucket >> shift) & 0x1F).summaryStatistics();
  }

  private List<Box> split(Box box) {
    double middle = levels(box.buckets(), box.shift()).getAverage();
    return box.buckets().stream()
        .collect(Collectors.partitioningBy(bucket -> ((bucket >> box.shift()) & 0x1F) < middle))
        .values()
        .stream()
        .map(this::boxOf)
        .toList();
  }

  private void addColour(Box box) {
    long count = 0;
    long[] total = new long[3];
    for (int bucket : box.buckets()) {
      indexes[bucket] = colours.size();
      count += counts[bucket];
      Arrays.setAll(total, channel -> total[channel] + sums[3 * bucket + channel]);
    }
    int colour = 0;
    for (long sum : total) {
      colour = (colour << 8) | (int) Math.round((double) sum / count);
    }
    colours.add(colour);
  }
}
