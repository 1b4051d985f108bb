package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.document.build.BuildRequest;
import dev.previewnvim.preview.document.build.Cause;
import dev.previewnvim.preview.document.build.Failures;
import dev.previewnvim.preview.editor.Buffer;
import dev.previewnvim.preview.editor.BufferContext;
import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.editor.Invocation;
import dev.previewnvim.preview.editor.Invocation.Action;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.EventLoop;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries out commands, saves and buffer changes on the event loop, keeping their order within each
 * buffer. While a command's main file is searched for on disk, later work for the same buffer
 * waits. Work for other buffers does not wait, and neither does a command that cancels the
 * searching command.
 */
@Singleton
public final class CommandQueue {
  private static final Logger LOG = LoggerFactory.getLogger(CommandQueue.class);

  /** A command whose main file is being searched for, and the steps that are queued behind it. */
  private record Search(Invocation command, List<Runnable> waiting) {}

  private final EventLoop loop;
  private final Front front;
  private final Documents documents;
  private final PreviewedFiles previewed;
  private final Map<Integer, Search> searches = new HashMap<>();
  private boolean knowsBuffers;

  @Inject
  CommandQueue(EventLoop loop, Front front, Documents documents, PreviewedFiles previewed) {
    this.previewed = previewed;
    this.loop = loop;
    this.front = front;
    this.documents = documents;
  }

  public void carryOut(Invocation command) {
    LOG.debug("{}", command);
    if (!knowsBuffers) {
      knowsBuffers = true;
      front.askForBuffers();
    }
    int bufnr = command.bufnr();
    for (Search search; (search = searches.get(bufnr)) != null && undoes(command, search); ) {
      end(search);
    }
    // :Preview stop does not end a watch. If a command that starts a watch is still searching for
    // its main file, that search continues, and the stop queued behind it cancels the first build.
    if (command.action() == Action.STOP && searches.containsKey(bufnr)) {
      documents.of(bufnr).ifPresent(Document::stop);
      front.expectNoCompile(bufnr);
    }
    inTurn(bufnr, () -> start(command));
  }

  private static boolean undoes(Invocation command, Search search) {
    Action pending = search.command().action();
    return (command.action() == Action.STOP && pending == Action.COMPILE)
        || (command.action() == Action.UNWATCH
            && (pending == Action.COMPILE || pending.startsWatch()));
  }

  public void saved(Buffer buffer, Path written, long ticket) {
    settleAfter(buffer.number(), ticket, () -> documents.saved(buffer, written));
  }

  public void unloaded(int bufnr, boolean deleted, long ticket) {
    settleAfter(bufnr, ticket, () -> documents.unloaded(bufnr, deleted));
  }

  /**
   * Runs {@code step} after all earlier steps for the buffer, and then tells the Lua front that the
   * command or save with the id {@code ticket} has been handled. An id of 0 needs no such reply.
   */
  private void settleAfter(int bufnr, long ticket, Runnable step) {
    inTurn(
        bufnr,
        () -> {
          step.run();
          if (ticket != 0) {
            front.settle(bufnr, ticket);
          }
        });
  }

  /** Runs the step after all earlier steps for the same buffer. */
  public void inTurn(int bufnr, Runnable step) {
    Search search = searches.get(bufnr);
    if (search == null) {
      step.run();
    } else {
      search.waiting().add(step);
    }
  }

  private void start(Invocation command) {
    BufferContext context = command.contexts().isEmpty() ? null : command.contexts().get(0);
    if (context != null) {
      documents.update(command.bufnr(), context.buffer());
    }
    Document known = documents.of(command.bufnr()).orElse(null);
    if (context == null) {
      Optional.ofNullable(known)
          .ifPresent(command.action() == Action.STOP ? Document::stop : Document::endWatch);
    } else if (known != null && known.suits(context) && known.watching()) {
      known.use(context);
      // A toggle ends the watch. It arrives here if the Lua front had not yet heard that this
      // buffer belongs to a watched document.
      if (command.action() == Action.TOGGLE) {
        known.endWatch();
      } else {
        act(known, command, context);
      }
    } else {
      Optional<Candidate> main =
          Candidate.known(context).filter(any -> context.buffer().readers().isEmpty());
      if (main.isEmpty()) {
        Search search = new Search(command, new ArrayList<>());
        searches.put(command.bufnr(), search);
        loop.inBackground(
            () -> Candidate.search(command.contexts()),
            (mains, thrown) -> found(search, mains, thrown));
        return;
      }
      act(main.get(), command);
    }
    front.settle(command.bufnr(), command.ticket());
  }

  private void found(Search search, @Nullable List<Candidate> mains, @Nullable Throwable thrown) {
    if (!search.equals(searches.get(search.command().bufnr()))) {
      return;
    }
    if (mains != null && mains.size() > 1) {
      var unused =
          front
              .chooseMain(search.command(), mains.stream().map(Candidate::path).toList())
              .thenApply(
                  chosen ->
                      mains.stream().filter(main -> main.path().equals(chosen)).limit(1).toList())
              .whenCompleteAsync((one, error) -> found(search, one, error), loop);
    } else if (mains != null
        && !mains.isEmpty()
        && !mains.get(0).context().buffer().readers().isEmpty()) {
      var unused =
          front
              .serve(search.command(), mains.get(0).context().provider().name())
              .whenCompleteAsync((done, error) -> finish(search, mains, error), loop);
    } else {
      finish(search, requireNonNullElse(mains, List.of()), thrown);
    }
  }

  private void finish(Search search, List<Candidate> mains, @Nullable Throwable thrown) {
    if (!search.equals(searches.get(search.command().bufnr()))) {
      return;
    }
    if (thrown != null) {
      front.error(Failures.of(thrown));
    } else if (!mains.isEmpty() && documents.isLoaded(mains.get(0).context().buffer())) {
      act(mains.get(0), search.command());
    }
    end(search);
  }

  private void act(Candidate main, Invocation command) {
    act(documents.open(main.context(), main.path(), main.real()), command, main.context());
  }

  private void end(Search search) {
    int bufnr = search.command().bufnr();
    searches.remove(bufnr);
    front.settle(bufnr, search.command().ticket());
    search.waiting().forEach(step -> inTurn(bufnr, step));
  }

  private void act(Document document, Invocation command, BufferContext context) {
    Action action = command.action();
    boolean builds = action.startsWatch() || action == Action.COMPILE || action == Action.EXPORT;
    if (builds && context.format() instanceof Format.Compiler) {
      previewed.add(document.realMain);
    }
    Place cursor = new Place(context.buffer().file(), context.line(), context.column());
    switch (action) {
      case COMPILE -> document.request(new BuildRequest(Cause.COMPILE, command.bufnr()));
      case EXPORT -> document.export(requireNonNull(command.export()), command.bufnr());
      case CLEAN -> document.clean();
      case OPEN -> document.open();
      case SYNC -> document.withDisplays(display -> display.sync(cursor));
      case PAGE -> document.goToPage(requireNonNull(command.page()));
      default -> {
        if ((command.action() == Action.TOGGLE || command.action() == Action.SHOW)
            && document.watching()) {
          document.request(new BuildRequest(Cause.SAVE, command.bufnr()));
        }
        document.startWatch(command.action() == Action.RESUME);
      }
    }
    document.refresh();
  }
}
