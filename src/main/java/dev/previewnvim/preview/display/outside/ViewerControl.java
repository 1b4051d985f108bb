package dev.previewnvim.preview.display.outside;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.Launcher;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.StartFailure;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Opens, refreshes and forward-searches the viewer that the user chose: the system's default, a
 * custom command, or a named {@link Viewer}. Call its methods on the executor passed to the
 * constructor.
 */
final class ViewerControl {
  private final DisplayContext context;
  private final Executor serial;
  private final Launcher launcher;

  ViewerControl(DisplayContext context, Executor serial) {
    this.context = context;
    this.serial = serial;
    this.launcher = new Launcher(context, serial);
  }

  void open(Result result, boolean askedByUser) {
    Launcher.Window window = windowOf(result);
    List<String> command = context.opening().command();
    Optional<Viewer> viewer = Viewer.named(name());
    // A custom command runs again if the user asks, even while its process lives: that process may
    // be a whole browser, in which the user has closed our tab.
    boolean again = viewer.map(Viewer::reusesWindow).orElse(askedByUser);
    if (launcher.processOf(window).isPresent() && !again) {
      return;
    }
    if (command != null && !command.isEmpty()) {
      launcher.open(command, window);
    } else if (viewer.isPresent()) {
      launchOrWarn(viewer.get(), window)
          .ifPresent(launch -> launcher.run("open", viewer.get().show(launch, null), window));
    } else {
      context.openWithSystem(window.target());
    }
  }

  /**
   * If the viewer can jump between the source and the PDF, asks the source map to write the data
   * that such jumps need, so that the data is ready before the user clicks.
   */
  void prepareSearches(Result result) {
    if (context.opening().forwardSearch()
        || Viewer.named(name()).filter(Viewer::hasForwardSearch).isPresent()) {
      context.loop().workers().execute(result.sourceMap()::prepareForViewer);
    }
  }

  /**
   * Makes the viewer reload the result. The user's {@code refresh} command runs even if we opened
   * no viewer, since the user may have started one by hand.
   */
  void refresh(Result result, boolean opened) {
    Launcher.Window window = windowOf(result);
    Viewer viewer = Viewer.named(name()).orElse(null);
    if (context.opening().refresh()) {
      runUserCommand("refresh", window, null);
    } else if (viewer != null && viewer.reloadsOnHangup()) {
      launcher.signalReload(window);
    } else if (viewer != null && opened) {
      launch(viewer, window)
          .ifPresent(launch -> launcher.run("refresh", viewer.refresh(launch), null));
    }
  }

  void forward(Result result, Place cursor) {
    Place place = result.sourceMap().toBuilt(cursor);
    Launcher.Window window = windowOf(result);
    Optional<Viewer> viewer = Viewer.named(name());
    if (context.opening().forwardSearch()) {
      result.sourceMap().prepareForViewer();
      runUserCommand("forward_search", window, place);
    } else if (viewer.isPresent()) {
      launchOrWarn(viewer.get(), window)
          .ifPresent(launch -> forward(viewer.get(), launch, result, place));
    } else {
      context.warn(
          "this viewer cannot be searched: set open to 'browser' or to a viewer's name, or set forward_search");
    }
  }

  private void forward(Viewer viewer, Launch launch, Result result, Place place) {
    if (!viewer.hasForwardSearch()) {
      context.warn(name() + " has no forward search; open = 'browser' has");
      return;
    }
    try {
      String source = result.sourceMap().nameForViewer(place.file(), name());
      Viewer.Line line = new Viewer.Line(source, String.valueOf(place.line() + 1));
      launcher.run("sync", viewer.show(launch, line), windowOf(result));
    } catch (Refusal e) {
      context.warn(String.valueOf(e.getMessage()));
    }
  }

  private void runUserCommand(String field, Launcher.Window window, @Nullable Place place) {
    var unused =
        context
            .userCommand(field, place)
            .thenAcceptAsync(
                template -> {
                  List<String> argv =
                      UserCommand.fill(template, window.target(), place, pidOf(window));
                  if (!argv.isEmpty()) {
                    launcher.run(field, List.of(argv), null);
                  } else if (place != null && !template.isEmpty()) {
                    context.warn(
                        field + " needs <pid>, but no viewer that :Preview opened is running");
                  }
                },
                serial);
  }

  void close() {
    launcher.close();
  }

  private Optional<Launch> launchOrWarn(Viewer viewer, Launcher.Window window) {
    Optional<Launch> launch = launch(viewer, window);
    if (launch.isEmpty()) {
      context.warn(
          "open = '%s': %s".formatted(name(), StartFailure.missing(viewer.programs.get(0))));
    }
    return launch;
  }

  private Optional<Launch> launch(Viewer viewer, Launcher.Window window) {

    Path pdf = Path.of(window.target());
    return viewer
        .find(FilePaths.folder(context.main()), context.env())
        .map(program -> new Launch(program.toString(), pdf, context.neovim(), pidOf(window)));
  }

  private OptionalLong pidOf(Launcher.Window window) {
    return launcher.processOf(window).stream().mapToLong(child -> child.pid()).findFirst();
  }

  private String name() {
    return Objects.requireNonNullElse(context.opening().name(), "");
  }

  private Launcher.Window windowOf(Result result) {
    ViewerSettings opening = context.opening();
    String target = result.outputs().get(0).toAbsolutePath().toString();
    return new Launcher.Window(opening.name() + " " + opening.command(), target);
  }
}
