package dev.previewnvim.preview.document.build;

/** Why a document is built. When two requests are merged, the cause later in this list wins. */
public enum Cause {
  /** The converter's own watch process has begun a round. */
  CONVERTER,
  /** A provisional result needs a full build to complete it. */
  FOLLOW_UP,
  TYPING,
  /** Another program has changed an input. */
  DISK,
  SAVE,
  /** A watch has started. */
  WATCH,
  /** The user has asked for a compile, or for an export that needs one. */
  COMPILE;

  /**
   * Whether this cause cancels a running build. The other causes wait for that build, so that a
   * steady stream of changes cannot keep every build from finishing.
   */
  boolean interrupts() {
    return compareTo(SAVE) >= 0;
  }
}
