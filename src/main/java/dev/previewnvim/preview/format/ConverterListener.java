package dev.previewnvim.preview.format;

/**
 * Receives an open converter's early pages and errors, its requests for builds, and its settings
 * for when builds run. Any thread may call the listener.
 */
public interface ConverterListener extends Drafts {
  ConverterListener NONE = new ConverterListener() {};

  /**
   * Sets how long the converter's costly steps wait for a pause in typing. By default none waits.
   */
  default void setTypingPauses(TypingPauses pauses) {}

  /**
   * Sets whether the converter runs a process that notices changes and rebuilds by itself. While
   * that is so, saves start no build, and the converter calls {@link #requestBuild} for each
   * rebuild by the process.
   */
  default void setFollowsChanges(boolean followsChanges) {}

  /**
   * Asks for a call of {@link Converter#build}, in which the converter returns the result of the
   * next rebuild by a process that watches the files itself.
   */
  default void requestBuild() {}
}
