package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.Opening;
import dev.previewnvim.preview.display.Options;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.provider.Layout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A document as its display sees it. Any thread may call it. */
final class DocumentStage implements Stage {
  private final Screen screen;
  private final Path main;
  private final Processes processes;
  private final Services services;

  // The screen keeps these up to date.
  volatile Subject subject;
  volatile Map<String, String> env;
  volatile @Nullable Path output;

  DocumentStage(Screen screen, Path main, Subject subject, Processes processes, Services services) {
    this.screen = screen;
    this.main = main;
    this.subject = subject;
    this.env = subject.env();
    this.processes = processes;
    this.services = services;
  }

  @Override
  public Path main() {
    return main;
  }

  @Override
  public Path root() {
    return subject.root();
  }

  @Override
  public Options options() {
    return subject.options();
  }

  @Override
  public Opening opening() {
    return subject.provider().opening();
  }

  @Override
  public Map<String, String> env() {
    return env;
  }

  @Override
  public Processes processes() {
    return processes;
  }

  @Override
  public Executor loop() {
    return services::onLoop;
  }

  @Override
  public Executor workers() {
    return services.workers();
  }

  @Override
  public Stage.Neovim neovim() {
    return subject.neovim();
  }

  @Override
  public void jump(Place place) {
    services.front().module("jump").send("to", place.file(), place.line(), place.column());
  }

  @Override
  public void visit(Path file) {
    services.front().module("jump").send("visit", file);
  }

  @Override
  public void openWithSystem(String target) {
    services.front().module("inbox").send("open", target);
  }

  @Override
  public void openPage(String url) {
    if (opening().command() == null) {
      openWithSystem(url);
    } else {
      services.onLoop(() -> screen.launch(url));
    }
  }

  @Override
  public void setUrl(String url) {
    services.onLoop(() -> screen.served(url));
  }

  @Override
  public void setPageProblems(List<Problem> problems) {
    services.onLoop(() -> screen.drew(problems));
  }

  @Override
  public CompletableFuture<List<String>> userCommand(String field, @Nullable Place place) {
    Task task = new Task(subject, main, Cause.COMPILE, false, null);
    Layout layout = new Layout(root(), output);
    return CompletableFuture.supplyAsync(
            () -> services.fields().command(task, layout, field, place), workers())
        .exceptionally(
            thrown -> {
              services.front().say(Failures.of(thrown), Front.ERROR);
              return List.of();
            });
  }

  @Override
  public void warn(String message) {
    services.front().say(message, Front.WARN);
  }
}
