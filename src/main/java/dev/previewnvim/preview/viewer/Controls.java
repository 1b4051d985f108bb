package dev.previewnvim.preview.viewer;

import dev.previewnvim.preview.display.Opening;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens, refreshes and searches in whichever viewer the user chose: the system's, a command or a
 * named one. Confined to the executor it is given.
 */
final class Controls {
  private final Stage stage;
  private final Executor serial;
  private final Launcher launcher;

  Controls(Stage stage, Executor serial) {
    this.stage = stage;
    this.serial = serial;
    this.launcher = new Launcher(stage, serial);
  }

  void open(Result result, boolean askedByUser) {
    Launcher.Window window = windowOf(result);
    List<String> command = stage.opening().command();
    Optional<Viewer> viewer = viewerOf(result);
    // A command's process may be a whole browser, in which the user has closed our tab.
    boolean again = viewer.map(Viewer::handsOver).orElse(askedByUser);
    if (launcher.processOf(window).isPresent() && !again) {
      return;
    }
    if (command != null && !command.isEmpty()) {
      List<String> argv = Stream.concat(command.stream(), Stream.of(window.target())).toList();
      launcher.run("open", List.of(argv), window);
    } else if (viewer.isPresent()) {
      requestOrWarn(viewer.get(), window)
          .ifPresent(request -> launcher.run("open", viewer.get().open(request), window));
    } else {
      stage.openWithSystem(window.target());
    }
  }

  /** The user's own command runs for a viewer that they started by hand, too. */
  void refresh(Result result, boolean opened) {
    Launcher.Window window = windowOf(result);
    Viewer viewer = viewerOf(result).orElse(null);
    if (stage.opening().refresh()) {
      runUsers("refresh", window, null);
    } else if (viewer != null && viewer.reloadsOnHangup()) {
      launcher.hangUp(window);
    } else if (viewer != null && opened) {
      request(viewer, window)
          .ifPresent(request -> launcher.run("refresh", viewer.refresh(request), null));
    }
  }

  void forward(Result result, Place place) {
    Launcher.Window window = windowOf(result);
    Optional<Viewer> viewer = viewerOf(result);
    if (stage.opening().forwardSearch()) {
      runUsers("forward_search", window, place);
    } else if (viewer.isPresent()) {
      requestOrWarn(viewer.get(), window)
          .ifPresent(request -> forward(viewer.get(), request, window, place));
    } else {
      stage.warn(
          "this viewer cannot be searched: set open to 'browser' or to a viewer's name, or set forward_search");
    }
  }

  private void forward(Viewer viewer, Request request, Launcher.Window window, Place place) {
    byte[] bytes = SyncTex.bytesBeside(request.pdf());
    Optional<String> source =
        new SyncTex(bytes, FilePaths.folder(stage.main())).nameOf(FilePaths.real(place.file()));
    List<List<String>> tries = viewer.forward(request, source.orElse(""), place.line() + 1);
    String pdf = FilePaths.name(request.pdf());
    if (tries.isEmpty()) {
      stage.warn(name() + " has no forward search; open = 'browser' has");
    } else if (bytes.length == 0) {
      stage.warn(
          pdf + " has no SyncTeX file, which " + name() + " needs; open = 'browser' does not");
    } else if (source.isEmpty()) {
      stage.warn(FilePaths.name(place.file()) + " is not among the TeX sources of " + pdf);
    } else {
      launcher.run("sync", tries, window);
    }
  }

  private void runUsers(String field, Launcher.Window window, @Nullable Place place) {
    var unused =
        stage
            .userCommand(field, place)
            .thenAcceptAsync(
                template -> {
                  List<String> argv =
                      Placeholders.fill(template, window.target(), place, pidOf(window));
                  if (!argv.isEmpty()) {
                    launcher.run(field, List.of(argv), null);
                  } else if (place != null && !template.isEmpty()) {
                    stage.warn(
                        field + " needs <pid>, but no viewer that :Preview opened is running");
                  }
                },
                serial);
  }

  void close() {
    launcher.close();
  }

  private Optional<Request> requestOrWarn(Viewer viewer, Launcher.Window window) {
    Optional<Request> request = request(viewer, window);
    if (request.isEmpty()) {
      stage.warn(
          "open = '%s': %s was not found: install it, or add it to $PATH"
              .formatted(name(), viewer.programs().get(0)));
    }
    return request;
  }

  private Optional<Request> request(Viewer viewer, Launcher.Window window) {
    InverseCommand inverse = new InverseCommand(stage.neovim());
    Path pdf = Path.of(window.target());
    return viewer
        .find(FilePaths.folder(stage.main()), stage.env())
        .map(program -> new Request(program.toString(), pdf, inverse, pidOf(window)));
  }

  private OptionalLong pidOf(Launcher.Window window) {
    return launcher.processOf(window).stream().mapToLong(child -> child.pid()).findFirst();
  }

  /** The named viewers show files, so our page's address goes to the system. */
  private Optional<Viewer> viewerOf(Result result) {
    return Viewers.named(name()).filter(viewer -> result instanceof Result.Compiled);
  }

  private String name() {
    return Objects.requireNonNullElse(stage.opening().name(), "");
  }

  private Launcher.Window windowOf(Result result) {
    Opening opening = stage.opening();
    String target =
        result instanceof Result.Address address
            ? address.url()
            : ((Result.Compiled) result).file().toAbsolutePath().toString();
    return new Launcher.Window(opening.name() + " " + opening.command(), target);
  }
}
