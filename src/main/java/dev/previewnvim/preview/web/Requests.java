package dev.previewnvim.preview.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Ascii;
import com.google.common.collect.Streams;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Severity;
import dev.previewnvim.preview.render.Bounds;
import dev.previewnvim.preview.render.Urls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The little that a tab may ask of the editor. None of it names a file outside the project. */
final class Requests {
  private static final int MAX_PROBLEMS = 200;
  private static final int MAX_MESSAGE = 1000;

  private Requests() {}

  /** Takes the problems that this tab lists. */
  static void handle(JsonNode request, Sheet sheet, List<Problem> listed) {
    Stage stage = sheet.stage;
    if (request.has("click")) {
      Locator locator = sheet.shown().locator();
      stage.workers().execute(() -> locator.inverse(request.path("click")).ifPresent(stage::jump));
    } else if (request.has("problem")) {
      int index = request.path("problem").asInt(-1);
      if (index >= 0 && index < listed.size()) {
        Problem problem = listed.get(index);
        stage.jump(new Place(problem.file(), problem.line(), Math.max(0, problem.column())));
      }
    } else if (request.has("visit")) {
      stage.workers().execute(() -> visit(Urls.decode(request.path("visit").asText()), stage));
    } else if (request.has("broken")) {
      sheet.setPageProblems(
          Streams.stream(request.path("broken"))
              .limit(MAX_PROBLEMS)
              .map(found -> problem(found, stage.main()))
              .toList());
    }
  }

  private static Problem problem(JsonNode found, Path file) {
    String message = Ascii.truncate(found.path("message").asText(), MAX_MESSAGE, "…");
    return Problem.onLine(file, Math.max(0, found.path("line").asInt()), Severity.ERROR, message);
  }

  /** As on GitHub, a link to a folder leads to its README. */
  private static void visit(String name, Stage stage) {
    Bounds bounds = new Bounds(stage.root());
    String folder = name.isEmpty() ? "" : name + "/";
    Stream.of(
            name,
            folder + "README.md",
            folder + "readme.md",
            folder + "index.md",
            folder + "index.html")
        .map(bounds::find)
        .flatMap(Optional::stream)
        .filter(Files::isRegularFile)
        .findFirst()
        .ifPresentOrElse(
            stage::visit,
            () ->
                stage.warn(
                    name + " is missing, hidden or outside the project, so it is not opened"));
  }
}
