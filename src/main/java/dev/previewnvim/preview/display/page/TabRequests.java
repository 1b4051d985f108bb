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
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Handles the few requests that a tab may make of the editor. No request can name a file outside
 * the project.
 */
final class TabRequests {
  private static final int MAX_PROBLEMS = 200;
  private static final int MAX_MESSAGE = 1000;

  private TabRequests() {}

  /**
   * Handles one request from a tab.
   *
   * @param listed the problems that the tab lists, which a request refers to by index
   */
  static void handle(JsonNode request, PageDisplay display, List<Problem> listed) {
    DisplayContext context = display.context;
    if (request.has("click")) {
      SourceMap map = display.shown().map();
      Point point = point(request.path("click"));
      context.loop().workers().execute(() -> map.toSource(point).ifPresent(context::jump));
    } else if (request.has("problem")) {
      int index = request.path("problem").asInt(-1);
      if (index >= 0 && index < listed.size()) {
        Problem problem = listed.get(index);
        context.jump(
            new Place(problem.file(), Math.max(0, problem.line()), Math.max(0, problem.column())));
      }
    } else if (request.has("visit")) {
      context
          .loop()
          .workers()
          .execute(() -> visit(Urls.decode(request.path("visit").asText()), display));
    } else if (request.has("broken")) {
      display.setPageProblems(
          Streams.stream(request.path("broken"))
              .limit(MAX_PROBLEMS)
              .map(found -> problem(found, display))
              .toList());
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

  private static Problem problem(JsonNode found, PageDisplay display) {
    String message = Ascii.truncate(found.path("message").asText(), MAX_MESSAGE, "…");
    return display.shown().problem(found.path("line").asInt(), message, display.context.main());
  }

  /** Opens a linked project file in Neovim. As on GitHub, a link to a folder opens its README. */
  private static void visit(String name, PageDisplay display) {
    DisplayContext context = display.context;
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
        .ifPresentOrElse(
            context::visit,
            () ->
                context.warn(
                    name + " is missing, hidden or outside the project, so it is not opened"));
  }
}
