package dev.previewnvim.preview.editor;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Throwables;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.preview.format.HealthCheck;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.process.Outcome;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Calls the plugin's Lua code in Neovim. Publishing problems takes a round trip, and later calls
 * about a document wait for it, so that the problems are in place before an event fires. Make these
 * ordered calls only on the event loop. Warnings, errors and jumps may be sent from any thread.
 */
@Singleton
public final class Front {
  private static final Logger LOG = LoggerFactory.getLogger(Front.class);

  private final Neovim neovim;
  private final EventLoop loop;
  private final ProblemPublisher publisher;
  private final Deque<Supplier<CompletableFuture<?>>> steps = new ArrayDeque<>();
  private boolean waiting;

  @Inject
  public Front(Neovim neovim, EventLoop loop, Buffers buffers) {
    this.neovim = neovim;
    this.loop = loop;
    this.publisher = new ProblemPublisher(neovim, loop, buffers);
  }

  public void warn(String text) {
    module("message").send("warn", text);
  }

  public void error(String text) {
    module("message").send("error", text);
  }

  /** Moves Neovim's cursor to the place, reusing a window that shows the file. */
  public void jump(Place place) {
    module("jump").send("to", place.file(), place.line(), place.column());
  }

  public CurrentTexts currentTexts() {
    return new CurrentTexts(module("buffers"));
  }

  /** Opens another document in Neovim, and watches it if it has a provider. */
  public void visit(Path file) {
    module("jump").send("visit", file);
  }

  /** Hands a path or URL to {@code vim.ui.open}. If nothing opens, the user is shown the target. */
  public void open(String target) {
    module("inbox").send("open", target);
  }

  public void answerHealthCheck(Map<String, Object> about) {
    module("health").send("pong", about);
  }

  /** Tells the health check which browser exports. {@code program} is empty if there is none. */
  public void tellBrowser(String program) {
    module("health").send("found_browser", program);
  }

  /** Gives the health check the lines that the {@link HealthCheck} {@code name} has found. */
  public void tellHealth(String name, List<HealthCheck.Line> lines) {
    module("health").send("checked", name, lines);
  }

  /**
   * Chooses among several main files. The future's value is null if the user has to be asked, and
   * the front then sends the command again after the answer.
   */
  public CompletableFuture<Path> chooseMain(Invocation command, List<Path> mains) {
    return refusing(
        module("command")
            .call(
                Path.class,
                "choose",
                actionOf(command),
                command.bufnr(),
                mains,
                requireNonNullElse(command.export(), false),
                requireNonNullElse(command.page(), false)));
  }

  /**
   * Assigns a provider to the command's buffer, which has none of its own, and saves the buffer if
   * the command needs that.
   */
  public CompletableFuture<?> serve(Invocation command, String provider) {
    return refusing(
        module("command")
            .call(Object.class, "serve", actionOf(command), command.bufnr(), provider));
  }

  /** Assigns a provider to a buffer that has joined a watch and has no provider of its own. */
  public void lend(int bufnr, String provider) {
    send("provider", "lend", bufnr, provider);
  }

  private static String actionOf(Invocation command) {
    return command.action().name().toLowerCase(Locale.ROOT);
  }

  /** Sets a document's status and, if there is an outcome, its {@code result()}. */
  public void update(Status status, @Nullable Event event, @Nullable Outcome outcome) {
    Map<String, Object> news =
        new HashMap<>(event == null ? Map.of() : event.toLua(status.provider()));
    news.putAll(
        Map.of("id", status.document(), "buffers", status.buffers(), "status", status.toLua()));
    Optional.ofNullable(status.slowBecause()).ifPresent(why -> news.put("slow_because", why));
    Optional.ofNullable(status.residentNote()).ifPresent(note -> news.put("resident_note", note));
    Optional.ofNullable(outcome).ifPresent(last -> news.put("result", Fields.resultOf(last)));
    send("inbox", "update", news);
  }

  public void inform(String text) {
    send("message", "info", text);
  }

  /** Shows a line until another message replaces it, or the document is no longer compiling. */
  public void progress(int document, String text) {
    send("message", "progress", text, document);
  }

  /**
   * Tells the Lua front that the published status reflects the command with the id {@code ticket},
   * so that the front can stop showing the status that it predicted for the command.
   */
  public void settle(int bufnr, long ticket) {
    send("status", "settle", bufnr, ticket);
  }

  /**
   * Tells the Lua front that the buffer's pending commands will not lead to a compile, so that the
   * front stops showing "compiling" in advance.
   */
  public void expectNoCompile(int bufnr) {
    send("status", "expect_no_compile", bufnr);
  }

  /** {@code refusal} says why the range cannot be shown, and is null if it can. */
  public void answer(RangeQuestion question, @Nullable String refusal) {
    if (refusal == null) {
      send("diagram", "answered", question);
    } else {
      send("diagram", "answered", question, refusal);
    }
  }

  public void askForBuffers() {
    send("changes", "send_all");
  }

  /** Asks the front to restart a renamed buffer's watch under the new name. */
  public void moveWatch(int bufnr) {
    send("command", "watch", "move", bufnr);
  }

  public void publish(int document, ProblemPublisher.Batch batch, ProblemPublisher.Reason reason) {
    inOrder(() -> publisher.replace(document, batch, reason));
  }

  public void republish(Path file) {
    inOrder(() -> publisher.refresh(file));
  }

  /**
   * Draws the extmarks for a buffer's problems again, since Neovim removes them when it hides the
   * buffer's diagnostics.
   */
  public void mark(MarkTarget target) {
    inTurn(() -> publisher.mark(target));
  }

  /** Records that {@code count} lines replaced the lines from {@code first} up to {@code last}. */
  public void edited(int bufnr, int first, int last, int count) {
    inTurn(() -> publisher.edited(bufnr, first, last, count));
  }

  /**
   * Turns a failure of the call, from Neovim or from a closed channel, into a {@link Refusal} for
   * the user.
   */
  static <T> CompletableFuture<T> refusing(CompletableFuture<T> call) {
    return call.exceptionally(
        thrown -> {
          throw new Refusal(String.valueOf(Throwables.getRootCause(thrown).getMessage()));
        });
  }

  private LuaModule module(String name) {
    return new LuaModule(neovim, "preview." + name);
  }

  private void send(String module, String function, Object... args) {
    inTurn(() -> module(module).send(function, args));
  }

  private void inTurn(Runnable step) {
    inOrder(
        () -> {
          step.run();
          return CompletableFuture.completedFuture(null);
        });
  }

  private void inOrder(Supplier<CompletableFuture<?>> step) {
    steps.add(step);
    drain();
  }

  private void drain() {
    while (!waiting && !steps.isEmpty()) {
      CompletableFuture<?> done = steps.remove().get();
      if (!done.isDone()) {
        waiting = true;
        var unused = done.whenCompleteAsync((result, error) -> resume(error), loop);
      }
    }
  }

  private void resume(@Nullable Throwable error) {
    if (error != null) {
      LOG.warn("problems were not published: {}", error.toString());
    }
    waiting = false;
    drain();
  }
}
