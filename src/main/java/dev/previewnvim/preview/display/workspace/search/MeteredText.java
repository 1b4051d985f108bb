package dev.previewnvim.preview.display.workspace.search;

import dev.previewnvim.preview.source.Refusal;

/** A text that counts the regex engine's steps, so that a match can be ended from within. */
final class MeteredText implements CharSequence {
  private static final int STEPS_PER_CHECK = 1 << 12;
  private static final long BASE_STEPS = 50_000_000;
  private static final long STEPS_PER_CHARACTER = 100;

  private final String text;
  private final Runnable checkStopped;
  private long steps;

  MeteredText(String text, Runnable checkStopped) {
    this.text = text;
    this.checkStopped = checkStopped;
  }

  private void step() {
    if ((++steps & (STEPS_PER_CHECK - 1)) == 0) {
      checkStopped.run();
      if (steps > BASE_STEPS + STEPS_PER_CHARACTER * text.length()) {
        throw new Refusal("the pattern takes too long on one cell: use fewer repeats such as *");
      }
    }
  }

  @Override
  public char charAt(int index) {
    step();
    return text.charAt(index);
  }

  @Override
  public int length() {
    step();
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
