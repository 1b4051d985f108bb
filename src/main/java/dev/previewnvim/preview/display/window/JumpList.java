package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.pages.Destination;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The places that jumps within a document have left, which CTRL-O and CTRL-I walk. */
final class JumpList {
  private static final int MAX_PLACES = 100;

  private final Deque<Destination> behind = new ArrayDeque<>();
  private final Deque<Destination> ahead = new ArrayDeque<>();

  /** Records a jump from {@code here}. The places that lay ahead are forgotten. */
  void leave(Destination here) {
    ahead.clear();
    if (!here.equals(behind.peek())) {
      behind.push(here);
    }
    if (behind.size() > MAX_PLACES) {
      behind.removeLast();
    }
  }

  /** Returns the place that the latest jump left. */
  Optional<Destination> latest() {
    return Optional.ofNullable(behind.peek());
  }

  /**
   * Goes back or forward through the jumps by {@code steps}, or by as many as there are, and
   * returns the place reached. Returns nothing if there is no jump in that direction.
   */
  Optional<Destination> walk(Destination here, boolean forward, int steps) {
    Deque<Destination> from = forward ? ahead : behind;
    Deque<Destination> to = forward ? behind : ahead;
    if (from.isEmpty()) {
      return Optional.empty();
    }
    Destination place = here;
    for (int left = steps; left > 0 && !from.isEmpty(); ) {
      Destination next = from.pop();
      // A jump that moved nothing, such as one to a hit in sight, does not count as a step.
      if (!next.equals(place)) {
        to.push(place);
        place = next;
        left--;
      }
    }
    return Optional.of(place);
  }
}
