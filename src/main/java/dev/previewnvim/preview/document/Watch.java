package dev.previewnvim.preview.document;

import dev.previewnvim.preview.document.build.BuildRequest;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.InputWatcher;
import dev.previewnvim.preview.editor.BufferTexts;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.editor.Provider;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.EventLoop;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * What makes a watched document build without a save: its inputs on disk, typing, and a provisional
 * result that needs completing. It runs on the event loop.
 */
final class Watch {
  /** While someone types, the full build that completes a provisional one waits for a pause. */
  private static final Duration TYPING_PAUSE = Duration.ofMillis(600);

  private static final Duration CURSOR_REST = Duration.ofMillis(300);

  /** The buffer that started it. */
  final int bufnr;

  final InputWatcher inputs;
  final OpenParts parts;

  private final Document document;
  private final Provider provider;
  private final BufferTexts texts;
  private final EventLoop loop;
  private final Set<Integer> typedIn = new HashSet<>();
  private @Nullable Future<?> followUp;
  private @Nullable Future<?> rest;
  private boolean ended;

  Watch(Document document, BufferTexts texts, DiskWatcher disk, EventLoop loop, Front front) {
    this.bufnr = document.owner();
    this.document = document;
    this.provider = document.provider();
    this.texts = texts;
    this.loop = loop;
    this.parts =
        new OpenParts(texts, () -> request(new BuildRequest(Cause.TYPING, document.owner())));
    this.inputs =
        new InputWatcher(disk, loop, front, provider.format().viewed(), this::changedOnDisk);
  }

  private void changedOnDisk(boolean duringBuild) {
    BuildRequest build = new BuildRequest(Cause.DISK, document.owner());
    if (!duringBuild) {
      request(build);
    } else if (!ended) {
      document.replaceIfStuck(build);
    }
  }

  private void request(BuildRequest build) {
    if (!ended) {
      document.request(build);
    }
  }

  /** A buffer that joins late may hold unsaved text that no build has seen. */
  void follow(int buffer, boolean late) {
    if (provider.followsTyping() && typedIn.add(buffer)) {
      texts.attach(
          buffer,
          provider.format().readsBuffer(),
          () -> request(new BuildRequest(Cause.TYPING, buffer)));
      if (late) {
        texts.catchUp(buffer);
      }
    }
  }

  void unfollow(int buffer) {
    if (typedIn.remove(buffer)) {
      texts.detach(buffer);
    }
  }

  /** The buffer's lines, if they are known without asking Neovim. */
  @Nullable List<String> lines(int buffer) {
    return texts.lines(buffer);
  }

  /** Asks for the full build after this provisional one. */
  void complete(BuildRequest quick) {
    BuildRequest full = new BuildRequest(Cause.FOLLOW_UP, quick.bufnr(), quick.announced());
    if (quick.announced()) {
      request(full);
    } else {
      followUp = loop.schedule(TYPING_PAUSE, () -> request(full));
    }
  }

  /** Runs the task unless the cursor moves on soon, or the watch ends. */
  void whenCursorRests(Runnable task) {
    dropRest();
    rest = loop.schedule(CURSOR_REST, task);
  }

  private void dropRest() {
    if (rest != null) {
      rest.cancel(false);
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
    dropRest();
    parts.end();
    List.copyOf(typedIn).forEach(this::unfollow);
  }
}
