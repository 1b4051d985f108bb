package dev.previewnvim.preview.format.latex.resident;

import com.google.common.collect.EvictingQueue;
import dev.previewnvim.preview.format.latex.resident.EngineInputs.Tolerance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoints that one TeX keeps, and the breakpoints at which it has failed to pause. The
 * first checkpoint is the process that the host started, and is never dropped.
 */
final class Checkpoints {
  private static final int REMEMBERED_MISSES = 16;

  private final List<Checkpoint> kept = new ArrayList<>();
  private final Queue<EngineInputs> misses = EvictingQueue.create(REMEMBERED_MISSES);
  private int capacity = CheckpointPlan.MAX_CHECKPOINTS;

  /** The goal for which the latest checkpoint was made, which says where the writer is working. */
  private @Nullable Goal latest;

  /** Returns the checkpoints in the order of their positions. */
  List<Checkpoint> all() {
    return List.copyOf(kept);
  }

  @Nullable Checkpoint first() {
    return kept.isEmpty() ? null : kept.get(0);
  }

  /** Whether memory has run short, so that only the checkpoints at the cursor should be made. */
  boolean isCramped() {
    return capacity < CheckpointPlan.MAX_CHECKPOINTS;
  }

  /** Adds a checkpoint that was made for {@code goal}, and drops those that it makes needless. */
  void add(Checkpoint added, @Nullable Goal goal) {
    if (goal != null) {
      latest = goal;
      boolean hasLatestAux = !goal.aux.differFrom(added.inputs().initialAux());
      dropIf(
          other ->
              other.breakpoint().equals(added.breakpoint())
                  || !other.pause().isAlive()
                  || !other.inputs().suits(goal.build, Tolerance.AUX_FILES)
                  || (hasLatestAux
                      && other.position() <= added.position()
                      && goal.aux.differFrom(other.inputs().initialAux())));
    }
    kept.add(added);
    kept.subList(1, kept.size()).sort(Comparator.comparingInt(Checkpoint::position));
    if (kept.size() > capacity && goal != null) {
      dropIf(
          other ->
              !other.isSameAs(added) && !other.isValid(goal.build, goal.aux, Tolerance.AUX_FILES));
    }
    if (kept.size() > capacity) {
      dropLeastNeeded(added);
    }
  }

  /**
   * Drops a checkpoint other than {@code inUse} to save memory, and keeps one fewer from now on.
   * Returns false if no more can be spared.
   */
  boolean shrink(@Nullable Checkpoint inUse) {
    if (kept.size() <= 2) {
      return false;
    }
    dropLeastNeeded(inUse);
    capacity = kept.size();
    return true;
  }

  private void dropLeastNeeded(@Nullable Checkpoint spared) {
    if (latest != null) {
      List<Integer> positions = kept.stream().map(Checkpoint::position).toList();
      latest.plan.byNeed(positions, latest.order).stream()
          .map(kept::get)
          .filter(checkpoint -> !checkpoint.isSameAs(spared))
          .findFirst()
          .ifPresent(least -> dropIf(least::isSameAs));
    }
  }

  private void dropIf(Predicate<Checkpoint> needless) {
    for (int index = kept.size() - 1; index > 0; index--) {
      if (needless.test(kept.get(index))) {
        kept.remove(index).pause().quit();
      }
    }
  }

  /** Remembers that TeX, reading {@code inputs}, ran past their breakpoint or failed before it. */
  void addMiss(EngineInputs inputs) {
    misses.add(inputs);
  }

  /** Whether TeX may pause at {@code breakpoint}: it has not failed to with the same text. */
  boolean isPassable(Breakpoint breakpoint, Goal goal) {
    return misses.stream()
        .filter(miss -> miss.breakpoint().equals(breakpoint))
        .noneMatch(miss -> miss.isUnchanged(goal.build, goal.aux, Tolerance.AUX_FILES));
  }
}
