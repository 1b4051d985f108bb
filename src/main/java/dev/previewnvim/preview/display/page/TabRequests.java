package dev.previewnvim.preview.display.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Ascii;
import com.google.common.collect.Streams;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Handles the few requests that a tab may make of the editor. No request can name a file outside
 * the project.
 */
final class TabRequests {
  private static final int MAX_PROBLEMS = 200;
  private static final int MAX_MESSAGE = 1000;

  /** Matches a link's fragment that names lines, such as {@code #L10} or {@code #L10-L20}. */
  private static final Pattern LINES = Pattern.compile("#L([1-9]\\d{0,8})(?:[C-].*)?");

  private final PageDisplay display;
  private final DisplayContext context;
  private final Tab.Connection tab;

  TabRequests(PageDisplay display, Tab.Connection tab) {
    this.display = display;
    this.context = display.context;
    this.tab = tab;
  }

  /**
   * Handles one request from a tab.
   *
   * @param listed the problems that the tab lists, which a request refers to by index
   */
  void handle(JsonNode request, List<Problem> listed) {
    Executor workers = context.loop().workers();
    if (request.has("click")) {
      SourceMap map = display.shown().mapOnScreen();
      Point point = point(request.path("click"));
      Consumer<Place> jump =
          point instanceof Point.OnPage
              ? place -> context.loop().execute(() -> display.jumpFromPdf(place))
              : context::jump;
      workers.execute(
          () ->
              map.toSource(point)
                  .ifPresentOrElse(
                      jump, () -> refuse("No line of the source is known for this place.")));
    } else if (request.has("problem")) {
      int index = request.path("problem").asInt(-1);
      if (index >= 0 && index < listed.size()) {
        workers.execute(() -> context.jump(context.currentPlace(listed.get(index))));
      }
    } else if (request.has("visit")) {
      workers.execute(
          () -> visit(Urls.decode(request.path("visit").asText()), request.path("hash").asText()));
    } else if (request.has("broken")) {
      display.setPageProblems(
          Streams.stream(request.path("broken")).limit(MAX_PROBLEMS).map(this::problem).toList());
    }
  }

  private static Point point(JsonNode click) {
    if (click.has("page")) {
      return new Point.OnPage(
          click.path("page").asInt(),
          click.path("pages").asInt(),
          click.path("x").asDouble(),
          click.path("y").asDouble(),
          click.path("onText").asBoolean(),
          click.path("before").asText(),
          click.path("after").asText());
    }
    Integer line = click.path("line").isInt() ? click.path("line").asInt() : null;
    return new Point.InHtml(
        line,
        click.path("text").asText(),
        click.path("word").asText(),
        click.path("depth").asDouble());
  }

  private Problem problem(JsonNode found) {
    String message = Ascii.truncate(found.path("message").asText(), MAX_MESSAGE, "…");
    return display.shown().problem(found.path("line").asInt(), message, context.main());
  }

  /** Opens a linked project file in Neovim. As on GitHub, a link to a folder opens its README. */
  private void visit(String name, String hash) {
    ProjectFiles allowed = display.files();
    String folder = name.isEmpty() ? "" : name + "/";
    Stream.of(
            name,
            folder + "README.md",
            folder + "readme.md",
            folder + "index.md",
            folder + "index.html")
        .map(allowed::find)
        .flatMap(Optional::stream)
        .filter(Files::isRegularFile)
        .findFirst()
        .ifPresentOrElse(file -> open(file, hash), () -> refuse(whyNotOpened(name, allowed)));
  }

  private void open(Path file, String hash) {
    tab.send(Map.of("visited", Map.of("name", FilePaths.name(file), "hash", hash)));
    Matcher lines = LINES.matcher(hash);
    if (lines.matches()) {
      context.jump(new Place(file, Integer.parseInt(lines.group(1)) - 1, 0));
    }
    context.visit(file);
  }

  private static String whyNotOpened(String name, ProjectFiles allowed) {
    if (allowed.find(name).filter(Files::isDirectory).isPresent()) {
      return (name.isEmpty() ? "The project" : name)
          + " is a folder with no README.md or index.md.";
    }
    // A path outside the project is judged without any access to the disk, since Windows would
    // connect to the server in a UNC path.
    Optional<Path> file =
        FilePaths.resolve(allowed.root(), name)
            .map(Path::normalize)
            .filter(path -> path.startsWith(allowed.root()));
    if (file.isEmpty()) {
      return name + " is outside the project " + allowed.root() + ".";
    }
    return allowed.nameOf(file.get()).isPresent()
        ? name + " does not exist."
        : name + " " + allowed.reasonRefused(file.get()) + ".";
  }

  private void refuse(String why) {
    tab.send(Map.of("notice", why));
  }
}
