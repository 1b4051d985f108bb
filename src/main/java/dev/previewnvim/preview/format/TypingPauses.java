package dev.previewnvim.preview.format;

import java.time.Duration;

/**
 * How long the user must have stopped typing before each costly step of a build begins. The
 * converter chooses the times, and the scheduler does the waiting.
 */
public record TypingPauses(Duration beforeDraft, Duration beforeFullBuild) {
  public static final TypingPauses NONE = new TypingPauses(Duration.ZERO, Duration.ZERO);

  /** A step that may wait for a pause in typing. */
  public enum Step {
    /** Typesetting the edited pages alone. */
    DRAFT,
    /**
     * The build of the whole document, which follows after only the edited pages or an incomplete
     * result have been shown.
     */
    FULL_BUILD
  }

  public Duration before(Step step) {
    return step == Step.DRAFT ? beforeDraft : beforeFullBuild;
  }
}
