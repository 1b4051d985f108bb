package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Draft;

/** Takes what a long build has to show before its end. Any thread may call it. */
public interface Drafts {
  Drafts NONE = new Drafts() {};

  default void show(Draft draft) {}

  /**
   * Says whether typing cancels the build from now on, as a save does. It usually waits its turn,
   * or steady typing would show nothing.
   */
  default void setInterruptible(boolean interruptible) {}
}
