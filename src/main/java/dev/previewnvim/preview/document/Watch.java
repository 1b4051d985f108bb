package dev.previewnvim.preview.document;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What makes a watched document build without a save: its inputs on disk, typing, and a quick
 * result that needs completing. Confined to the documents' thread.
 */
final class Watch {
  /** While someone types, the full build that completes a quick one waits for a pause. */
  private static final long TYPING_PAUSE_MILLIS = 600;

  /** The buffer that started it. */
  final int bufnr;

  final Inputs inputs;
  private final Subject.Provider provider;
  private final Services services;
  private final Consumer<Build> builder;
  private final Set<Integer> typedIn = new HashSet<>();
  private @Nullable Future<?> followUp;
  private boolean ended;

  /** The owner is the buffer that a change on disk is built for. */
  Watch(Subject.Provider provider, Services services, IntSupplier owner, Consumer<Build> builder) {
    this.bufnr = owner.getAsInt();
    this.provider = provider;
    this.services = services;
    this.builder = builder;
    this.inputs =
        new Inputs(
            services,
            () -> request(new Build(Cause.DISK, owner.getAsInt())),
            () ->
                services
                    .front()
                    .say("an input changes during every build: save to build again", Front.WARN));
  }

  private void request(Build build) {
    if (!ended) {
      builder.accept(build);
    }
  }

  /** A buffer that joins late may hold unsaved text that no build has seen. */
  void follow(int buffer, boolean late) {
    if (provider.followsTyping() && typedIn.add(buffer)) {
      services
          .mirrors()
          .attach(buffer, provider.builtin(), () -> request(new Build(Cause.TYPING, buffer)));
      if (late) {
        services.mirrors().catchUp(buffer);
      }
    }
  }

  void unfollow(int buffer) {
    if (typedIn.remove(buffer)) {
      services.mirrors().detach(buffer);
    }
  }

  /** Asks for the full build after this provisional one. */
  void complete(Build quick) {
    Build full = new Build(Cause.FOLLOW_UP, quick.bufnr(), quick.announced());
    if (quick.announced()) {
      request(full);
    } else {
      followUp = services.loop().schedule(() -> request(full), TYPING_PAUSE_MILLIS, MILLISECONDS);
    }
  }

  void dropFollowUp() {
    if (followUp != null) {
      followUp.cancel(false);
    }
  }

  /** Its inputs are left for a worker to close. */
  void end() {
    ended = true;
    List.copyOf(typedIn).forEach(this::unfollow);
  }
}
