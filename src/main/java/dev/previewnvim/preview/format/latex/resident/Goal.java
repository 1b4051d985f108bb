package dev.previewnvim.preview.format.latex.resident;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.resident.CheckpointPlan.Wish;
import dev.previewnvim.preview.format.latex.resident.EngineInputs.Tolerance;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the checkpoints of a document are needed for next. A goal chooses the checkpoint that TeX
 * goes on from, and the breakpoint at which it makes the next one.
 */
final class Goal {
  private enum Kind {
    /** A checkpoint directly above an edit, even if it has older auxiliary files. */
    DRAFT,
    /** The wanted checkpoints that lie on the way of a whole pass. */
    PASS,
    /** All wanted checkpoints, while no build needs TeX. */
    IDLE
  }

  /** The part of the document from {@code base} to the position {@code end}. */
  record Way(Checkpoint base, int end) {}

  /** A breakpoint at which to make a checkpoint, with its position in {@link ReadingOrder}. */
  record Stop(Breakpoint breakpoint, int position) {}

  final TexBuild build;
  final AuxFiles aux;
  final CheckpointPlan plan;
  final ReadingOrder order;
  private final Kind kind;
  private final @Nullable Stop target;
  private final List<Wish> wishes;
  private final Map<Wish, Optional<Stop>> stops = new HashMap<>();
  private final IdentityHashMap<Checkpoint, Boolean> validity = new IdentityHashMap<>();

  /** The breakpoints at which TeX has failed to pause while it worked for this goal. */
  private final Set<Breakpoint> missed = new HashSet<>();

  private Goal(
      Kind kind, TexBuild build, AuxFiles aux, CheckpointPlan plan, @Nullable Breakpoint target) {
    this.kind = kind;
    this.build = build;
    this.aux = aux;
    this.plan = plan;
    this.order = new ReadingOrder(build);
    this.target = target == null ? null : stopAt(target);
    this.wishes = plan.wishes(order);
  }

  static Goal draft(TexBuild build, AuxFiles aux, CheckpointPlan plan, Breakpoint target) {
    return new Goal(Kind.DRAFT, build, aux, plan, target);
  }

  /** Returns a goal like that of a draft, whose checkpoints must have read exactly {@code aux}. */
  static Goal exact(TexBuild build, AuxFiles aux, CheckpointPlan plan, Breakpoint target) {
    return new Goal(Kind.PASS, build, aux, plan, target);
  }

  static Goal pass(TexBuild build, AuxFiles aux, CheckpointPlan plan) {
    return new Goal(Kind.PASS, build, aux, plan, null);
  }

  static Goal idle(TexBuild build, AuxFiles aux, CheckpointPlan plan) {
    return new Goal(Kind.IDLE, build, aux, plan, null);
  }

  /** Returns what may have changed since {@code checkpoint} read it. */
  Tolerance toleranceFor(Checkpoint checkpoint) {
    boolean hasReadAux = !checkpoint.breakpoint().opensBody();
    return kind == Kind.DRAFT && hasReadAux ? Tolerance.AUX_FILES : Tolerance.NOTHING;
  }

  /** Whether TeX may go on from {@code checkpoint} for this goal. The answer is remembered. */
  boolean accepts(Checkpoint checkpoint) {
    return validity.computeIfAbsent(
        checkpoint, each -> each.isValid(build, aux, toleranceFor(each)));
  }

  /**
   * Whether a waiting TeX engine may be used for this build, given the auxiliary files {@code
   * others} that it has already read. For quick pages they may be out of date.
   */
  boolean accepts(AuxFiles others) {
    return kind == Kind.DRAFT || !aux.differFrom(others);
  }

  /** Forgets the answer for a checkpoint whose inputs have changed since it was accepted. */
  void reject(Checkpoint checkpoint) {
    validity.put(checkpoint, false);
  }

  void noteMiss(Breakpoint breakpoint) {
    missed.add(breakpoint);
  }

  /**
   * Returns the checkpoint from which the draft or the pass can be finished with the least work.
   *
   * @param checkpoints in the order of their positions
   */
  Optional<Checkpoint> base(List<Checkpoint> checkpoints) {
    return last(checkpoints, each -> target == null || each.leadsTo(target.breakpoint));
  }

  private Optional<Checkpoint> last(List<Checkpoint> checkpoints, Predicate<Checkpoint> fits) {
    return Lists.reverse(checkpoints).stream().filter(fits).filter(this::accepts).findFirst();
  }

  /**
   * Returns the part of the document that TeX must typeset next, or empty if there is none.
   *
   * @param isPassable says whether TeX can be expected to pause at a breakpoint
   */
  Optional<Way> way(List<Checkpoint> checkpoints, Predicate<Breakpoint> isPassable) {
    if (kind != Kind.IDLE) {
      int end = target == null ? Integer.MAX_VALUE : target.position;
      return base(checkpoints).map(base -> new Way(base, end));
    }
    for (Wish wish : wishes) {
      Optional<Way> way =
          last(checkpoints, each -> each.position() <= wish.position() && leadsTo(each, wish))
              .filter(base -> stopFor(wish, base, isPassable).isPresent())
              .map(base -> new Way(base, wish.position()));
      if (way.isPresent()) {
        return way;
      }
    }
    return Optional.empty();
  }

  private boolean leadsTo(Checkpoint checkpoint, Wish wish) {
    return wish.position() - checkpoint.position() <= wish.slack()
        || stopOf(wish).filter(stop -> checkpoint.leadsTo(stop.breakpoint)).isPresent();
  }

  /** Returns the first breakpoint on {@code way} that should have a checkpoint. */
  Optional<Stop> nextStop(Way way, Predicate<Breakpoint> isPassable) {
    // If TeX fails to pause at a breakpoint, its way there must be typeset again. While a user
    // waits, no optional breakpoint is therefore tried after the first such failure.
    Optional<Stop> wished =
        !missed.isEmpty() && kind != Kind.IDLE
            ? Optional.empty()
            : wishes.stream()
                .filter(wish -> wish.position() <= way.end)
                .sorted(Comparator.comparingInt(Wish::position))
                .flatMap(wish -> stopFor(wish, way.base, isPassable).stream())
                .findFirst();
    return wished.or(
        () -> Optional.ofNullable(target).filter(stop -> isAhead(stop, way.base, isPassable)));
  }

  private Optional<Stop> stopFor(Wish wish, Checkpoint base, Predicate<Breakpoint> isPassable) {
    return wish.position() - base.position() <= wish.slack()
        ? Optional.empty()
        : stopOf(wish).filter(stop -> isAhead(stop, base, isPassable));
  }

  private boolean isAhead(Stop stop, Checkpoint base, Predicate<Breakpoint> isPassable) {
    return stop.position > base.position()
        && !stop.breakpoint.equals(base.breakpoint())
        && base.leadsTo(stop.breakpoint)
        && !missed.contains(stop.breakpoint)
        && isPassable.test(stop.breakpoint);
  }

  private Optional<Stop> stopOf(Wish wish) {
    return stops.computeIfAbsent(
        wish,
        each ->
            Optional.ofNullable(Breakpoint.before(build, each.place().file(), each.place().line()))
                .map(this::stopAt));
  }

  private Stop stopAt(Breakpoint breakpoint) {
    return new Stop(breakpoint, order.positionOf(breakpoint.file(), breakpoint.line()));
  }
}
