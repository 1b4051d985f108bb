package dev.previewnvim.preview.result.tables;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A piece of work that another thread may stop, and that may say what is taking it long. */
public final class Activity {
  private final Consumer<String> listener;
  private volatile boolean stopped;
  private volatile boolean unasked;
  private @Nullable Runnable interrupter;

  public Activity(Consumer<String> listener) {
    this.listener = listener;
  }

  /** The user has not asked for this work, so it must take no lock that a writer could run into. */
  public void markUnasked() {
    unasked = true;
  }

  public boolean isUnasked() {
    return unasked;
  }

  public void report(String progress) {
    listener.accept(progress);
  }

  public synchronized void stop() {
    stopped = true;
    if (interrupter != null) {
      interrupter.run();
    }
  }

  /** Sets what breaks into work that does not {@link #check}. The former one is not run again. */
  public synchronized void onStop(@Nullable Runnable action) {
    interrupter = action;
  }

  public boolean isStopped() {
    return stopped;
  }

  public void check() {
    if (stopped) {
      throw new CancellationException();
    }
  }
}
