package dev.previewnvim.preview.source;

/** A build must not or cannot run. The message is one line for the user: the cause and the cure. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }
}
