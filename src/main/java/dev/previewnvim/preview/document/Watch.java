package dev.previewnvim.preview.document;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.previewnvim.preview.document.build.BuildRequest;
import dev.previewnvim.preview.document.build.Builder;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.DocumentSnapshot;
import dev.previewnvim.preview.document.build.FinishedBuild;
import dev.previewnvim.preview.document.build.InputWatcher;
import dev.previewnvim.preview.document.build.Scheduler;
import dev.previewnvim.preview.editor.BufferTexts;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.editor.Provider;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Requests builds of a watched document when its inputs change on disk or the user types in its
 * buffers. This class runs on the event loop.
 */
final class Watch {
  /**
   * How long the cursor must stay on a line before the converter is told the position, so that it
   * can prepare for an edit there.
   */
  private static final Duration CURSOR_REST = Duration.ofMillis(300);

  /** The buffer that started the watch. */
  final int bufnr;

  final InputWatcher inputs;
  final OpenParts parts;

  private final DocumentContext context;
  private final Builds builds;
  private final Provider provider;
  private final BufferTexts texts;
  private final Set<Integer> attached = new HashSet<>();
  private @Nullable Future<?> restTimer;
  private boolean ended;

  Watch(DocumentContext context, Builds builds, BufferTexts texts, DiskWatcher disk, Front front) {
    this.bufnr = context.bufnr();
    this.context = context;
    this.builds = builds;
    this.provider = context.owner().provider();
    this.texts = texts;
    this.parts =
        new OpenParts(texts, () -> request(new BuildRequest(Cause.TYPING, context.bufnr())));
    this.inputs =
        new InputWatcher(disk, context.loop(), front, context.isViewed(), this::changedOnDisk);
  }

  private void changedOnDisk(boolean duringBuild) {
    BuildRequest build = new BuildRequest(Cause.DISK, context.bufnr());
    if (!duringBuild) {
      request(build);
    } else if (!ended) {
      builds.replaceIfStuck(build);
    }
  }

  private void request(BuildRequest build) {
    if (!ended) {
      builds.request(build);
    }
  }

  /**
   * Requests a build whenever the user types in {@code buffer}, if the provider's settings ask for
   * that.
   *
   * @param joinsLate whether the watch has built before, in which case any unsaved text that the
   *     buffer already has needs a build too
   */
  void follow(int buffer, boolean joinsLate) {
    if (provider.followsTyping() && attached.add(buffer)) {
      texts.attach(
          buffer,
          provider.format().readsBuffer(),
          () -> request(new BuildRequest(Cause.TYPING, buffer)));
      if (joinsLate) {
        texts.catchUp(buffer);
      }
    }
  }

  void unfollow(int buffer) {
    if (attached.remove(buffer)) {
      texts.detach(buffer);
    }
  }

  /** Returns the buffer's lines, or null if Neovim must be asked for them. */
  @Nullable List<String> lines(int buffer) {
    return texts.lines(buffer);
  }

  /**
   * Returns the work of a build. The work also updates the set of watched files to those that the
   * build read.
   */
  Scheduler.Work work(Builder builder, DocumentSnapshot document) {
    // A format that converts the buffer's text does not read the buffer's file, so that file is not
    // listed as an input.
    Set<Path> certain =
        provider.format().readsBuffer()
            ? Set.of()
            : ImmutableSet.of(document.main(), document.context().buffer().file());
    return runner -> {
      inputs.begin(document.cause(), certain);
      Set<Path> read = null;
      try {
        FinishedBuild built = builder.build(document, runner);
        read = new HashSet<>(Sets.union(builder.inputs(), certain));
        Path css = document.context().options().css();
        if (css != null && built.result().output().filter(FilePaths::isHtml).isPresent()) {
          read.add(css);
        }
        return built;
      } finally {
        inputs.end(read);
      }
    };
  }

  /** Runs the action shortly, unless the cursor moves again or the watch ends first. */
  void whenCursorRests(Runnable action) {
    cancelRestTimer();
    restTimer = context.loop().schedule(CURSOR_REST, action);
  }

  private void cancelRestTimer() {
    if (restTimer != null) {
      restTimer.cancel(false);
    }
  }

  /**
   * Stops following the buffers. Closing {@link #inputs} blocks, so the caller leaves it to a
   * worker.
   */
  void end() {
    ended = true;
    cancelRestTimer();
    parts.end();
    List.copyOf(attached).forEach(this::unfollow);
  }
}
