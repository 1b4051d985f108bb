package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Draft;

/** Takes what a long build has to show before its end. Any thread may call it. */
public interface Drafts {
  Drafts NONE = new Drafts() {};

  /** Shows pages or errors ahead of the running build's result. */
  default void show(Draft draft) {}

  /**
   * Says whether typing cancels the running build from now on, as a save does. By default typing
   * waits for the build, because otherwise steady typing would never show a result.
   */
  default void setInterruptible(boolean interruptible) {}

  /**
   * Lets typing cancel the running build from now on. If typing started that build, this call also
   * blocks for the converter's pause before the step, so that the next key can cancel it first.
   */
  default void awaitTypingPause(TypingPauses.Step step) {
    setInterruptible(true);
  }
}
