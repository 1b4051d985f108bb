package dev.previewnvim.preview.source;

import java.util.List;

/** The lengths of the common prefix and the common suffix of two lists. The two never overlap. */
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

  /**
   * Returns the part of {@code list}, one of the two compared lists, between the common prefix and
   * suffix.
   */
  public <T> List<T> middleOf(List<T> list) {
    return list.subList(head, list.size() - tail);
  }
}
