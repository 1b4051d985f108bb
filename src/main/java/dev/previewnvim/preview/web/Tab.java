package dev.previewnvim.preview.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.render.Block;
import dev.previewnvim.preview.text.FilePaths;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One browser tab. It remembers what it has sent, and sends the difference to what is true now, so
 * a tab that reads slowly just skips states. {@code web/protocol.js} describes the messages. The
 * documents' thread owns it.
 */
final class Tab {
  private static final int MAX_LISTED_PROBLEMS = 100;

  /** The way to the browser. */
  interface Wire {
    boolean isReady();

    void send(Map<String, Object> message);
  }

  private final Site site;
  private final Wire wire;
  private String document;
  private @Nullable Sheet sheet;
  private boolean introduced;
  private Shown.@Nullable View view;
  private String css = "";
  private Sheet.@Nullable Status status;
  private int frames;

  Tab(Site site, Wire wire, String document) {
    this.site = site;
    this.wire = wire;
    this.document = document;
  }

  String document() {
    return document;
  }

  void show(Sheet next) {
    if (!next.equals(sheet)) {
      sheet = next;
      document = next.id();
      introduced = false;
      view = null;
      status = null;
      update();
    }
  }

  /** The watch ended. The tab keeps what it shows, and waits for the next one. */
  void stop() {
    sheet = null;
    view = null;
    wire.send(Map.of("stopped", true));
  }

  void update() {
    if (sheet == null || !wire.isReady()) {
      return;
    }
    Map<String, Object> message = new HashMap<>();
    Shown shown = sheet.shown();
    if (!introduced) {
      String title = FilePaths.name(sheet.stage.main());
      String theme = sheet.stage.options().theme();
      message.put("document", Map.of("id", document, "title", title, "theme", theme));
    }
    if (!introduced || !shown.css().equals(css)) {
      css = shown.css();
      message.put("css", css);
    }
    introduced = true;
    boolean first = view == null && shown.view() != null;
    if (shown.view() != null && !shown.view().equals(view)) {
      describe(shown.view(), message);
      view = shown.view();
    }
    if (!sheet.status().equals(status)) {
      status = sheet.status();
      message.put("status", describe(status));
    }
    if (!message.isEmpty()) {
      wire.send(message);
    }
    if (first) {
      sheet.welcome();
    }
  }

  private void describe(Shown.View next, Map<String, Object> message) {
    if (next instanceof Shown.Blocks blocks) {
      List<Block> old = view instanceof Shown.Blocks sent ? sent.content().blocks() : List.of();
      Patch patch = Patch.between(old, blocks.content().blocks());
      message.put(
          "blocks",
          Map.of(
              "fresh", !(view instanceof Shown.Blocks),
              "layout", blocks.content().layout().name().toLowerCase(Locale.ROOT),
              "html", describe(patch.html()),
              "gaps", describe(patch.gaps())));
    } else if (next instanceof Shown.Pdf pdf) {
      message.put("pdf", CompiledViews.url(pdf.name()));
    } else {
      message.put("frame", "/" + site.keys().frame(document) + "/?" + ++frames);
    }
  }

  private static Map<String, Object> describe(Patch.Splice<?> splice) {
    return Map.of("from", splice.from(), "remove", splice.remove(), "insert", splice.insert());
  }

  private static Map<String, Object> describe(Sheet.Status status) {
    List<Map<String, Object>> problems =
        status.problems().stream().limit(MAX_LISTED_PROBLEMS).map(Tab::describe).toList();
    return Map.of(
        "compiling",
        status.compiling(),
        "failed",
        status.failed(),
        "problems",
        problems,
        "count",
        status.problems().size());
  }

  private static Map<String, Object> describe(Problem problem) {
    return Map.of(
        "place", FilePaths.name(problem.file()) + ":" + (problem.line() + 1),
        "severity", problem.severity().label(),
        "message", problem.message());
  }

  void reveal(Sheet of, Object target, boolean flash) {
    if (of.equals(sheet) && wire.isReady()) {
      wire.send(Map.of("reveal", Map.of("target", target, "flash", flash)));
    }
  }

  /** A request that was meant for another document than the one shown now is dropped. */
  void receive(JsonNode request) {
    if (request.has("back")) {
      site.sheet(request.path("back").asText()).ifPresent(this::goBack);
    } else if (sheet != null && request.path("document").asText().equals(document)) {
      Requests.handle(request, sheet, status == null ? List.of() : status.problems());
    }
  }

  private void goBack(Sheet earlier) {
    show(earlier);
    earlier.stage.visit(earlier.stage.main());
  }
}
