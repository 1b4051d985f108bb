package dev.previewnvim.preview.document.build;

/** Why a document is built. Of two that wait, the later in this list stands for both. */
public enum Cause {
  FOLLOW_UP,
  TYPING,
  DISK,
  SAVE,
  WATCH,
  COMPILE;

  /** Whether it ends a running build. The others wait, so that steady changes starve no one. */
  boolean interrupts() {
    return compareTo(SAVE) >= 0;
  }
}
