package dev.previewnvim.preview.result.tables;

/** A run would change data, and the user has not agreed. The message says with which statement. */
public final class ConsentNeeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ConsentNeeded(String statement) {
    super(statement);
  }
}
