package dev.previewnvim.preview.result.tables;

/**
 * Thrown when a run would change data and the user has not agreed to that. The message is the start
 * of the statement that would write.
 */
public final class ConsentNeeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ConsentNeeded(String statement) {
    super(statement);
  }
}
