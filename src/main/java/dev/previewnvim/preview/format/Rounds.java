package dev.previewnvim.preview.format;

import java.util.function.Function;

/** Hears of each rebuild by a command that watches by itself. Any thread may call it. */
public interface Rounds<T> {
  /** A round began. Saying so twice is harmless. */
  void started();

  /** The round ended. Without a {@link #started} before it, it began just now. */
  void ended(T made);

  /** Where the running round sends its drafts. */
  default Drafts drafts() {
    return Drafts.NONE;
  }

  /** Rounds that end in these, after the step has been taken with what they made. */
  default <S> Rounds<S> after(Function<S, T> step) {
    return new Rounds<>() {
      @Override
      public void started() {
        Rounds.this.started();
      }

      @Override
      public void ended(S made) {
        Rounds.this.ended(step.apply(made));
      }

      @Override
      public Drafts drafts() {
        return Rounds.this.drafts();
      }
    };
  }
}
