package dev.previewnvim.preview.result.tables;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A handle on running work, through which another thread can stop the work, and the work can report
 * its progress.
 */
public final class Activity {
  private final Consumer<String> listener;
  private volatile boolean stopped;
  private volatile boolean automatic;
  private @Nullable Runnable interrupter;

  public Activity(Consumer<String> listener) {
    this.listener = listener;
  }

  /**
   * Marks the work as started without a request by the user. Such work must take no lock that could
   * block another program's write.
   */
  public void markAutomatic() {
    automatic = true;
  }

  public boolean isAutomatic() {
    return automatic;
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

  /**
   * Sets the action that {@link #stop} runs to interrupt work that cannot call {@link #check}. Once
   * this method returns, the previous action is never run again.
   */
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
