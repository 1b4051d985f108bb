package dev.previewnvim.rpc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Orders our outgoing replies and calls. Neovim closes the channel unless its innermost request is
 * answered first, and a call of ours that is still in transit may make Neovim send a further,
 * nested request. Before each reply, this class therefore sends a call without side effects as a
 * barrier, and holds back our other calls. If the barrier is answered and no new request has
 * arrived, the reply is safe to send. Only the channel's event loop may use this class.
 */
final class Replies {
  private final Consumer<byte[]> wire;
  private final Consumer<Runnable> barrier;
  private final Deque<Long> open = new ArrayDeque<>();
  private final Map<Long, byte[]> answers = new HashMap<>();
  private final List<byte[]> held = new ArrayList<>();
  private boolean holding;
  private boolean mayNest;
  private long generation;

  /**
   * Creates the queue for one channel.
   *
   * @param barrier sends the barrier call directly, bypassing this class, and runs its argument
   *     when the answer arrives
   */
  Replies(Consumer<byte[]> wire, Consumer<Runnable> barrier) {
    this.wire = wire;
    this.barrier = barrier;
  }

  void call(byte[] frame) {
    mayNest = true;
    if (holding) {
      held.add(frame);
    } else {
      wire.accept(frame);
    }
  }

  void requested(long id) {
    open.push(id);
    release();
  }

  void answered(long id, byte[] frame) {
    answers.put(id, frame);
    advance();
  }

  private void advance() {
    if (holding || open.isEmpty() || !answers.containsKey(open.peek())) {
      return;
    }
    holding = true;
    long mine = generation;
    Runnable reply =
        () -> {
          if (mine == generation) {
            wire.accept(answers.remove(open.pop()));
            // If an outer request is still open, our call that caused the nested request is still
            // running, and may cause another. The next reply then needs a barrier too.
            mayNest = !open.isEmpty() || !held.isEmpty();
            release();
            advance();
          }
        };
    if (mayNest) {
      barrier.accept(reply);
    } else {
      reply.run();
    }
  }

  private void release() {
    generation++;
    holding = false;
    held.forEach(wire);
    held.clear();
  }
}
