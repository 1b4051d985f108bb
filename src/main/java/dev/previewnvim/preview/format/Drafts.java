package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Draft;

/**
 * Receives the pages and errors that a long build can show before it ends. Any thread may call
 * these methods.
 */
public interface Drafts {
  Drafts NONE = new Drafts() {};

  /** Shows pages or errors ahead of the running build's result. */
  default void show(Draft draft) {}

  /** Whether a display shows the pages of a draft. An outside viewer shows only whole results. */
  default boolean arePagesShown() {
    return true;
  }

  /**
   * Says whether typing cancels the running build from now on, as a save does. By default typing
   * waits for the build, because otherwise steady typing would never show a result.
   */
  default void setInterruptible(boolean interruptible) {}

  /**
   * Makes saves wait for the running build too, until the next call of {@link #setInterruptible}.
   * Otherwise frequent saves could keep a slow draft from ever being shown.
   */
  default void protect() {}

  /**
   * Lets typing cancel the running build from now on. If typing started that build, this call also
   * blocks for the time that the converter's {@link TypingPauses} give for {@code step}, so that
   * another keystroke can cancel the build before the costly step begins.
   */
  default void awaitTypingPause(TypingPauses.Step step) {
    setInterruptible(true);
  }
}
