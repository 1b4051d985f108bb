package dev.previewnvim.preview.provider;

/** Hears of each rebuild by a command that watches by itself. Any thread may call it. */
public interface Rounds {
  /** A round began. The first one counts as begun when the watch starts; saying so is harmless. */
  void started();

  /** The round ended. Without a {@link #started} before it, it began just now. */
  void ended(Report report);
}
