package dev.previewnvim.preview.display.page;

import com.fasterxml.jackson.databind.JsonNode;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.FilePaths;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One browser tab. It remembers what it has sent, and sends the difference to what is true now, so
 * a tab that reads slowly just skips states. {@code web/protocol.js} describes the messages. The
 * event loop owns it.
 */
final class Tab {
  private static final int MAX_LISTED_PROBLEMS = 100;

  /** The way to the browser. */
  interface Wire {
    boolean isReady();

    void send(Map<String, Object> message);
  }

  private final Pages pages;
  private final Wire wire;
  private String document;
  private @Nullable PageDisplay display;
  private boolean introduced;
  private PageState.@Nullable View view;
  private String css = "";
  private PageDisplay.@Nullable Status status;
  private int frames;

  Tab(Pages pages, Wire wire, String document) {
    this.pages = pages;
    this.wire = wire;
    this.document = document;
  }

  String document() {
    return document;
  }

  void show(PageDisplay next) {
    if (!next.equals(display)) {
      display = next;
      document = next.id();
      introduced = false;
      view = null;
      status = null;
      update();
    }
  }

  /** The watch ended. The tab keeps what it shows, and waits for the next one. */
  void stop() {
    display = null;
    view = null;
    wire.send(Map.of("stopped", true));
  }

  void update() {
    if (display == null || !wire.isReady()) {
      return;
    }
    Map<String, Object> message = new HashMap<>();
    PageState shown = display.shown();
    if (!introduced) {
      String title = FilePaths.name(display.context.main());
      String theme = display.context.options().theme();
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
    if (!display.status().equals(status)) {
      status = display.status();
      message.put("status", describe(status));
    }
    if (!message.isEmpty()) {
      wire.send(message);
    }
    if (first) {
      display.welcome();
    }
  }

  private void describe(PageState.View next, Map<String, Object> message) {
    if (next instanceof PageState.Blocks blocks) {
      List<Block> old = view instanceof PageState.Blocks sent ? sent.content().blocks() : List.of();
      Patch patch = Patch.between(old, blocks.content().blocks());
      message.put(
          "blocks",
          Map.of(
              "fresh", !(view instanceof PageState.Blocks),
              "layout", blocks.content().layout().name().toLowerCase(Locale.ROOT),
              "html", describe(patch.html()),
              "gaps", describe(patch.gaps())));
    } else if (next instanceof PageState.Pdf pdf) {
      message.put("pdf", describe(pdf));
    } else {
      message.put("frame", "/" + pages.tokens().frame(document) + "/?" + ++frames);
    }
  }

  private static Map<String, Object> describe(PageState.Pdf pdf) {
    String url = CompiledViews.url(pdf.name());
    PageState.Spliced pages = pdf.spliced();
    return pages == null
        ? Map.of("url", url)
        : Map.of(
            "url",
            url,
            "splice",
            Map.of(
                "url",
                CompiledViews.url(pages.name()),
                "first",
                pages.first(),
                "count",
                pages.count()));
  }

  private static Map<String, Object> describe(Patch.Splice<?> splice) {
    return Map.of("from", splice.from(), "remove", splice.remove(), "insert", splice.insert());
  }

  private static Map<String, Object> describe(PageDisplay.Status status) {
    List<Map<String, Object>> problems =
        status.problems().stream().limit(MAX_LISTED_PROBLEMS).map(Tab::describe).toList();
    return Map.of(
        "compiling", status.compiling(),
        "failed", status.failed(),
        "problems", problems,
        "count", status.problems().size());
  }

  private static Map<String, Object> describe(Problem problem) {
    return Map.of(
        "place", problem.where(),
        "severity", problem.severity().label(),
        "message", problem.message());
  }

  void reveal(PageDisplay of, Target target, boolean flash) {
    if (of.equals(display) && wire.isReady()) {
      wire.send(Map.of("reveal", Map.of("target", target, "flash", flash)));
    }
  }

  /** A request that was meant for another document than the one shown now is dropped. */
  void receive(JsonNode request) {
    if (request.has("back")) {
      pages.display(request.path("back").asText()).ifPresent(this::goBack);
    } else if (display != null && request.path("document").asText().equals(document)) {
      TabRequests.handle(request, display, status == null ? List.of() : status.problems());
    }
  }

  private void goBack(PageDisplay earlier) {
    show(earlier);
    earlier.context.visit(earlier.context.main());
  }
}
