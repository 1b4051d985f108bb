package dev.previewnvim.preview.document;

import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.Sources;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries out commands, saves and changes to buffers in their order. Finding a main document reads
 * the disk, and all that comes meanwhile waits for it. Confined to the documents' thread.
 */
@Singleton
public final class Commands {
  private static final Logger LOG = LoggerFactory.getLogger(Commands.class);

  private final Services services;
  private final Documents documents;

  private final Deque<Runnable> queue = new ArrayDeque<>();
  private boolean searching;
  private boolean knowsBuffers;

  @Inject
  Commands(Services services, Documents documents) {
    this.services = services;
    this.documents = documents;
  }

  public void carryOut(Order order) {
    LOG.debug("{}", order);
    if (!knowsBuffers) {
      knowsBuffers = true;
      services.front().send("changes", "send_all");
    }
    inTurn(() -> start(order));
  }

  /** With a ticket of 0, the front expects nothing of the save. */
  public void saved(Buffer buffer, Path written, long ticket) {
    inTurn(
        () -> {
          documents.saved(buffer, written);
          if (ticket != 0) {
            settle(buffer.number(), ticket);
          }
        });
  }

  /** Runs the step after all that came before it. */
  public void inTurn(Runnable step) {
    queue.add(step);
    drain();
  }

  private void drain() {
    while (!searching && !queue.isEmpty()) {
      queue.remove().run();
    }
  }

  private void start(Order order) {
    Subject subject = order.subject();
    if (subject == null) {
      documents
          .of(order.bufnr())
          .ifPresent(order.action().equals("stop") ? Document::stop : Document::endWatch);
      settle(order.bufnr(), order.ticket());
      return;
    }
    documents.update(order.bufnr(), subject.buffer());
    Document known = documents.of(order.bufnr()).orElse(null);

    if (known != null && known.suits(subject) && known.watching()) {
      known.use(subject);
      // The front had not yet heard that this buffer shares a watch.
      if (order.action().equals("toggle")) {
        known.endWatch();
      } else {
        act(known, order, subject);
      }
      settle(order.bufnr(), order.ticket());
    } else {
      searching = true;
      services.inBackground(
          () -> find(order, subject), (found, thrown) -> found(order, subject, found, thrown));
    }
  }

  private record Main(Path path, Path real) {}

  /** Gives null while the user is asked to choose. */
  private @Nullable Main find(Order order, Subject subject) {
    Path file = subject.buffer().file();
    List<Path> mains = List.of(requireNonNullElse(subject.main(), file).normalize());
    if (subject.main() == null && !subject.provider().builtin()) {
      Project project = subject.project(subject.env(), Sources.onDisk());
      mains = Tools.create(subject.provider().preset()).mainsOf(file, project);
    }
    Path main = mains.isEmpty() ? file : mains.get(0);
    if (mains.size() > 1) {
      List<Path> sorted = mains.stream().sorted().toList();
      main =
          services
              .front()
              .module("command")
              .call(Path.class, "choose", order.action(), order.bufnr(), sorted)
              .join();
    }
    return main == null ? null : new Main(main, FilePaths.real(main));
  }

  private void found(
      Order order, Subject subject, @Nullable Main main, @Nullable Throwable thrown) {
    searching = false;
    if (thrown != null) {
      services.front().say(Failures.of(thrown), Front.ERROR);
    } else if (main != null) {
      act(documents.open(subject, main.path(), main.real()), order, subject);
    }
    settle(order.bufnr(), order.ticket());
    drain();
  }

  private static void act(Document document, Order order, Subject subject) {
    Place cursor = new Place(subject.buffer().file(), subject.line(), subject.column());
    switch (order.action()) {
      case "compile" -> document.request(new Build(Cause.COMPILE, order.bufnr()));
      case "clean" -> document.clean();
      case "open" -> document.withDisplay(display -> display.open(true));
      case "sync" -> document.withDisplay(display -> display.sync(cursor));
      default -> {
        if (order.action().equals("toggle") && document.watching()) {
          document.request(new Build(Cause.SAVE, order.bufnr()));
        }
        document.startWatch(order.action().equals("resume"));
      }
    }
    document.refresh();
  }

  private void settle(int bufnr, long ticket) {
    services.front().send("status", "settle", bufnr, ticket);
  }
}
