package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.format.ConverterListener;
import dev.previewnvim.preview.format.TypingPauses;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.system.EventLoop;
import java.util.function.UnaryOperator;

/**
 * Forwards a converter's calls, which may come from any thread, to its document's scheduler on the
 * event loop.
 */
public final class ConverterLink implements ConverterListener {
  private final Scheduler scheduler;
  private final EventLoop loop;
  private volatile TypingPauses pauses = TypingPauses.NONE;
  private volatile UnaryOperator<Draft> finishDraft = UnaryOperator.identity();
  private volatile boolean followsChanges;
  private volatile boolean pagesShown = true;

  ConverterLink(Scheduler scheduler, EventLoop loop) {
    this.scheduler = scheduler;
    this.loop = loop;
  }

  TypingPauses typingPauses() {
    return pauses;
  }

  boolean followsChanges() {
    return followsChanges;
  }

  /**
   * Sets the function that adjusts each {@link Draft}, an early partial result of the running
   * build, before the draft is shown.
   */
  void finishDraftsWith(UnaryOperator<Draft> step) {
    finishDraft = step;
  }

  public void setPagesShown(boolean shown) {
    pagesShown = shown;
  }

  @Override
  public boolean arePagesShown() {
    return pagesShown;
  }

  @Override
  public void setTypingPauses(TypingPauses pauses) {
    this.pauses = pauses;
  }

  @Override
  public void setFollowsChanges(boolean followsChanges) {
    this.followsChanges = followsChanges;
    if (followsChanges) {
      loop.execute(scheduler::watchProcessStarted);
    }
  }

  @Override
  public void requestBuild() {
    loop.execute(scheduler::roundStarted);
  }

  @Override
  public void show(Draft draft) {
    Draft finished = finishDraft.apply(draft);
    loop.execute(() -> scheduler.drafted(finished));
  }

  @Override
  public void setInterruptible(boolean interruptible) {
    loop.execute(() -> scheduler.setInterruptible(interruptible));
  }

  @Override
  public void protect() {
    loop.execute(scheduler::protect);
  }

  @Override
  public void awaitTypingPause(TypingPauses.Step step) {
    setInterruptible(true);
    scheduler.pauseIfTyping(pauses.before(step));
  }
}
