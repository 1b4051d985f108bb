package dev.previewnvim.preview.source;

/**
 * Thrown when a build must not or cannot run. The message is one line for the user, and gives the
 * cause and the remedy.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }
}
