package dev.previewnvim.preview.document.build;

/** Why a document is built. When two requests are merged, the cause later in this list wins. */
public enum Cause {
  /**
   * The converter's {@code WatchProcess}, a program that rebuilds by itself, has begun a rebuild.
   */
  CONVERTER,
  /** The last build made only a provisional result, which a full build must complete. */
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
