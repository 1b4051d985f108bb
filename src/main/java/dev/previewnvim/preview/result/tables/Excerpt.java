package dev.previewnvim.preview.result.tables;

/** A range of a text. Both indexes refer to {@code whole}, and {@code end} is exclusive. */
public record Excerpt(String whole, int start, int end) {
  public static Excerpt of(String whole) {
    return new Excerpt(whole, 0, whole.length());
  }

  public String text() {
    return whole.substring(start, end);
  }

  /** Returns another range of the same whole text. */
  public Excerpt between(int from, int to) {
    return new Excerpt(whole, from, to);
  }

  /** Returns the start of the excerpt as one line of at most 60 characters. */
  public String summary() {
    String head = whole.substring(start, Math.min(end, start + 400)).replaceAll("\\s+", " ");
    return head.codePointCount(0, head.length()) > 60
        ? head.substring(0, head.offsetByCodePoints(0, 59)) + "…"
        : head;
  }
}
