package dev.previewnvim.preview.source;

import java.util.List;

/** How many items two lists share at their start, and how many of the rest at their end. */
public record CommonEnds(int head, int tail) {
  public static <T> CommonEnds of(List<T> one, List<T> other) {
    int shorter = Math.min(one.size(), other.size());
    int head = 0;
    while (head < shorter && one.get(head).equals(other.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && one.get(one.size() - 1 - tail).equals(other.get(other.size() - 1 - tail))) {
      tail++;
    }
    return new CommonEnds(head, tail);
  }

  /** What lies between them in one of the two lists. */
  public <T> List<T> middleOf(List<T> list) {
    return list.subList(head, list.size() - tail);
  }
}
