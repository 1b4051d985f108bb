package dev.previewnvim.preview.format.render;

import java.time.Duration;

/** Limits on the size and cost of a document that the host renders. The manual states them too. */
public final class Limits {
  public static final int MAX_CHARACTERS = 5_000_000;
  public static final int MAX_NESTING = 200;
  public static final int MAX_CELLS = 500_000;
  public static final int MAX_DIAGRAM_CHARACTERS = 500_000;
  public static final Duration MAX_DRAWING_TIME = Duration.ofSeconds(20);

  private Limits() {}

  /** Thrown when a document exceeds a limit. The message is shown to the user. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int line;

    public Exceeded(int line, String message) {
      super(message);
      this.line = line;
    }
  }

  static void checkSize(String text, int limit) {
    if (text.length() > limit) {
      throw new Exceeded(0, tooLarge("document", text, limit));
    }
  }

  public static String tooLarge(String what, String text, int limit) {
    return "the "
        + what
        + " is too large to preview: "
        + text.length()
        + " characters, and the limit is "
        + limit;
  }

  public static String tooSlow(Duration limit) {
    return "the diagram was not drawn within " + limit.toSeconds() + " seconds";
  }

  /**
   * Checks the total length of the URLs that reference labels expand to, counting each URL once for
   * every use.
   */
  public static void checkExpansion(long characters, int line) {
    if (characters > MAX_CHARACTERS) {
      throw new Exceeded(
          line,
          "the document is too large to preview: its references stand for more than "
              + MAX_CHARACTERS
              + " characters");
    }
  }

  static void checkComposed(int characters, int line) {
    if (characters > MAX_CHARACTERS) {
      throw new Exceeded(
          line,
          "the document is too large to preview: with what it includes, it has more than "
              + MAX_CHARACTERS
              + " characters");
    }
  }

  public static void checkNesting(int depth, int line) {
    if (depth > MAX_NESTING) {
      throw new Exceeded(
          line,
          "the document is nested too deeply to preview: the limit is " + MAX_NESTING + " levels");
    }
  }
}
