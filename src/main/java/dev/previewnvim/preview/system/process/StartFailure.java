package dev.previewnvim.preview.system.process;

/** A program could not be started. The message is for the user. */
public final class StartFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StartFailure(String message) {
    super(message);
  }
}
