package dev.previewnvim.preview.result.tables;

/** Thrown when an SQL statement fails. The message is one line for the user. */
public final class SqlError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Excerpt place;

  public SqlError(Excerpt place, String message) {
    super(message);
    this.place = place;
  }

  public Excerpt place() {
    return place;
  }
}
