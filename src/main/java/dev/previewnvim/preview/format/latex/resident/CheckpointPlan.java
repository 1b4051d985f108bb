package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.source.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says where in a document checkpoints are wanted: at the cursor, at the places edited before, at
 * two places shortly above the cursor, and at even distances through a long document. All distances
 * are in characters, in {@link ReadingOrder}.
 *
 * @param places the cursor, followed by the places that were edited before, latest first
 * @param wide whether checkpoints are wanted anywhere but at the cursor and just above it
 */
record CheckpointPlan(List<Place> places, boolean wide) {
  static final CheckpointPlan NONE = new CheckpointPlan(List.of(), true);

  /** How many checkpoints a document keeps, including the one before its body. */
  static final int MAX_CHECKPOINTS = 12;

  private static final int EARLIER_PLACES = 2;
  private static final int PAGE = 3000;
  private static final int SPREAD_CHECKPOINTS = 5;
  private static final int LEAST_SPREAD = 40 * PAGE;

  /**
   * A place that should have a checkpoint.
   *
   * @param slack how far above the place a checkpoint may be and still do
   */
  record Wish(Place place, int position, int slack) {}

  /** Returns the plan for a cursor that has moved, with no edit. */
  CheckpointPlan withCursor(Place cursor) {
    return new CheckpointPlan(
        Stream.concat(Stream.of(cursor), places.stream().skip(1)).toList(), wide);
  }

  /** Returns the plan after an edit, which is remembered in place of any earlier edit near it. */
  CheckpointPlan withEdit(Place edit, TexBuild build) {
    ReadingOrder order = new ReadingOrder(build);
    int position = order.positionOf(edit.file(), edit.line());
    Stream<Place> earlier =
        places.stream()
            .skip(1)
            .filter(
                place ->
                    !place.file().equals(edit.file())
                        || Math.abs(order.positionOf(place.file(), place.line()) - position)
                            > 4 * PAGE)
            .limit(EARLIER_PLACES);
    return new CheckpointPlan(Stream.concat(Stream.of(edit, edit), earlier).toList(), wide);
  }

  CheckpointPlan onlyAtCursor() {
    return new CheckpointPlan(places, false);
  }

  /** Returns the wishes, with the most urgent first. */
  List<Wish> wishes(ReadingOrder order) {
    List<Wish> wishes = new ArrayList<>();
    if (places.isEmpty()) {
      return wishes;
    }
    for (Place place : wide ? places : places.subList(0, 1)) {
      wishes.add(new Wish(place, order.positionOf(place.file(), place.line()), PAGE / 2));
    }
    int cursor = wishes.get(0).position;
    wishes.add(wishAt(order, cursor - 3 * PAGE / 2, 2 * PAGE));
    wishes.add(wishAt(order, cursor - 6 * PAGE, 8 * PAGE));
    if (!wide || order.skipsChapters()) {
      return wishes;
    }
    int spread = Math.max(LEAST_SPREAD, order.length() / (SPREAD_CHECKPOINTS + 1));
    for (int position = spread; position < order.length() - spread / 2; position += spread) {
      wishes.add(wishAt(order, position, spread / 2));
    }
    return wishes;
  }

  private static Wish wishAt(ReadingOrder order, int position, int slack) {
    return new Wish(order.placeAt(position), position, slack);
  }

  /**
   * Returns the indexes of the checkpoints, starting with the one that would be missed least. A
   * checkpoint is missed less the closer its two neighbours are to each other, and the further it
   * is from the places that are being edited.
   *
   * @param positions the positions of two or more checkpoints, in ascending order. The first is the
   *     one before the body, which is left out of the answer.
   */
  List<Integer> byNeed(List<Integer> positions, ReadingOrder order) {
    List<Integer> edited =
        places.stream().map(place -> order.positionOf(place.file(), place.line())).toList();
    double[] worth = new double[positions.size()];
    for (int i = 1; i < worth.length; i++) {
      int here = positions.get(i);
      int next = i + 1 < worth.length ? positions.get(i + 1) : Math.max(here, order.length());
      int distance = edited.stream().mapToInt(at -> Math.abs(at - here)).min().orElse(0);
      worth[i] = (double) (next - positions.get(i - 1)) / (distance + PAGE);
    }
    for (int rank = 0; rank < edited.size(); rank++) {
      int at = edited.get(rank);
      int serving = (int) positions.stream().filter(position -> position <= at).count() - 1;
      worth[Math.max(0, serving)] += (double) Integer.MAX_VALUE * (edited.size() - rank);
    }
    return IntStream.range(1, worth.length)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> worth[index]))
        .toList();
  }
}
