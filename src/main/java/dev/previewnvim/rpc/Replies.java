package dev.previewnvim.rpc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Orders what goes out. The peer closes the channel unless its innermost request is answered first,
 * and a call of ours that is still on its way may make it send a further one. So before a reply, a
 * harmless call goes out as a barrier, and our other calls wait: once the barrier is back with no
 * new request before it, the reply is safe. Only the event loop uses this.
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

  /** The barrier makes a round trip past this class, and then runs its argument. */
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
            // The call that made a nested request goes on, and may make another.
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
