package dev.previewnvim.preview.format;

/** Takes all that an open converter has to say besides its results. Any thread may call it. */
public interface ConverterListener extends Drafts {
  ConverterListener NONE = new ConverterListener() {};

  /**
   * Sets how long the converter's costly steps wait for a pause in typing. By default none waits.
   */
  default void setTypingPauses(TypingPauses pauses) {}

  /**
   * Says whether the converter has a process that notices changes by itself. While it has, saves
   * start no build, and the converter calls {@link #requestBuild} for each of that process's
   * rounds.
   */
  default void setFollowsChanges(boolean followsChanges) {}

  /** Asks for a build, in which the converter hands over the result of its process's next round. */
  default void requestBuild() {}
}
