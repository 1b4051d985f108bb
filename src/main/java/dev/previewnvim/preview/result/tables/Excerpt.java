package dev.previewnvim.preview.result.tables;

/** A part of a text. The indexes are into the whole text, and the end is exclusive. */
public record Excerpt(String whole, int start, int end) {
  public static Excerpt of(String whole) {
    return new Excerpt(whole, 0, whole.length());
  }

  public String text() {
    return whole.substring(start, end);
  }

  /** Another part of the same text. */
  public Excerpt between(int from, int to) {
    return new Excerpt(whole, from, to);
  }

  /** Its start, on one short line. */
  public String summary() {
    String head = whole.substring(start, Math.min(end, start + 400)).replaceAll("\\s+", " ");
    return head.codePointCount(0, head.length()) > 60
        ? head.substring(0, head.offsetByCodePoints(0, 59)) + "…"
        : head;
  }
}
