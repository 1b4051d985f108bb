package dev.previewnvim.preview.display.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Ascii;
import com.google.common.collect.Streams;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.LinkedFile;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Handles the few requests that a tab may make of the editor. No request can name a file outside
 * the project.
 */
final class TabRequests {
  private static final int MAX_PROBLEMS = 200;
  private static final int MAX_MESSAGE = 1000;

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
    } else if (request.has("missingPage")) {
      String label = Ascii.truncate(request.path("missingPage").asText(), MAX_MESSAGE, "…");
      context.warn("there is no page \"" + label + "\"");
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

  private void visit(String name, String hash) {
    try {
      Path file = LinkedFile.find(name, display.files());
      tab.send(Map.of("visited", Map.of("name", FilePaths.name(file), "hash", hash)));
      LinkedFile.lineOf(hash).ifPresent(line -> context.jump(new Place(file, line, 0)));
      context.visit(file);
    } catch (Refusal e) {
      refuse(e.getMessage() + ".");
    }
  }

  private void refuse(String why) {
    tab.send(Map.of("notice", why));
  }
}
