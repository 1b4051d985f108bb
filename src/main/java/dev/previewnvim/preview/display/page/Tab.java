package dev.previewnvim.preview.display.page;

import com.fasterxml.jackson.databind.JsonNode;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One browser tab. This class remembers what it has sent to the tab and sends only the difference
 * to the current state, so a slow tab simply skips intermediate states. {@code web/protocol.js}
 * describes the messages. Confined to the event loop.
 */
final class Tab {
  /** The connection over which messages are sent to the browser. */
  interface Connection {
    boolean isReady();

    /** May be called from any thread. */
    void send(Map<String, Object> message);
  }

  record Reveal(Target target, boolean flash, boolean moved) {}

  private final Pages pages;
  private final Connection connection;
  private String document;
  private @Nullable PageDisplay display;

  /** The context of the document that the tab showed last, which outlasts that document's watch. */
  private @Nullable DisplayContext editor;

  private boolean documentSent;
  private PageState.@Nullable View view;
  private String css = "";
  private @Nullable PageStatus status;
  private int frames;
  private PdfMessages pdfs = new PdfMessages();

  /** The place to scroll to, while the connection is too busy to send it. */
  private @Nullable Reveal reveal;

  /** The label of the page to go to, while the connection is too busy to send it. */
  private @Nullable String page;

  Tab(Pages pages, Connection connection, String document) {
    this.pages = pages;
    this.connection = connection;
    this.document = document;
  }

  String document() {
    return document;
  }

  void show(PageDisplay next) {
    if (!next.equals(display)) {
      display = next;
      editor = next.context;
      document = next.id();
      documentSent = false;
      view = null;
      status = null;
      reveal = null;
      page = null;
      pdfs = new PdfMessages();
      update();
    }
  }

  /** Tells the tab that the watch ended. The tab keeps its content and waits for the next watch. */
  void stop() {
    display = null;
    view = null;
    pdfs = new PdfMessages();
    connection.send(Map.of("stopped", true));
  }

  void update() {
    if (display == null || !connection.isReady()) {
      return;
    }
    Map<String, Object> message = new HashMap<>();
    PageState shown = display.shown();
    if (!documentSent) {
      String title = FilePaths.name(display.context.main());
      String theme = display.context.options().theme();
      message.put("document", Map.of("id", document, "title", title, "theme", theme));
    }
    if (!documentSent || !shown.css().equals(css)) {
      css = shown.css();
      message.put("css", css);
    }
    documentSent = true;
    boolean first = view == null && shown.view() != null;
    if (shown.view() != null && !shown.view().equals(view)) {
      describe(shown, message);
      view = shown.view();
    }
    if (!display.status().equals(status)) {
      status = display.status();
      message.put("status", describe(status));
    }
    if (page != null) {
      message.put("page", page);
      page = null;
    }
    if (reveal != null) {
      message.put("reveal", reveal);
      reveal = null;
    }
    if (!message.isEmpty()) {
      connection.send(message);
    }
    if (first) {
      display.revealCursor();
    }
  }

  private void describe(PageState shown, Map<String, Object> message) {
    PageState.View next = shown.view();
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
      message.put("pdf", pdfs.describe(pdf, shown.files()));
    } else {
      message.put("frame", "/" + pages.tokens().frame(document) + "/?" + ++frames);
    }
  }

  private static Map<String, Object> describe(Patch.Splice<?> splice) {
    return Map.of("from", splice.from(), "remove", splice.remove(), "insert", splice.insert());
  }

  private static Map<String, Object> describe(PageStatus status) {
    List<Map<String, Object>> problems = status.listed().stream().map(Tab::describe).toList();
    return Map.of(
        "compiling", status.compiling(),
        "failed", status.failed(),
        "failedPages", status.failedPages().name(),
        "problems", problems,
        "count", status.problems().size());
  }

  private static Map<String, Object> describe(Problem problem) {
    return Map.of(
        "place", problem.where(),
        "severity", problem.severity().label(),
        "message", problem.message());
  }

  void reveal(PageDisplay of, Target target, boolean flash, boolean moved) {
    if (of.equals(display) && (flash || reveal == null || !reveal.flash())) {
      reveal = new Reveal(target, flash, moved || (reveal != null && reveal.moved()));
      update();
    }
  }

  void goToPage(PageDisplay of, String label) {
    if (of.equals(display)) {
      page = label;
      reveal = null;
      update();
    }
  }

  /**
   * Handles a request from the browser. A request about a document that the tab has stopped showing
   * is ignored.
   */
  void receive(JsonNode request) {
    if (request.has("back")) {
      goBack(request.path("back").asText());
    } else if (display != null && request.path("document").asText().equals(document)) {
      new TabRequests(display, connection)
          .handle(request, status == null ? List.of() : status.listed());
    }
  }

  /** Shows a document from the tab's history, and opens it in the editor if it has been closed. */
  private void goBack(String id) {
    PageDisplay earlier = pages.display(id).orElse(null);
    if (earlier != null) {
      // The document is sent even if it is the current one, since after a quick Back and Forward
      // the page is still waiting for it.
      display = null;
      show(earlier);
      earlier.context.visit(earlier.context.main());
      return;
    }
    Optional<Path> main = pages.mainFile(id);
    pages.loop.inBackground(
        () -> main.filter(Files::isRegularFile).isPresent(),
        (exists, thrown) -> {
          if (Boolean.TRUE.equals(exists) && editor != null) {
            document = id;
            display = null;
            editor.visit(main.orElseThrow());
          } else {
            connection.send(Map.of("gone", true));
          }
        });
  }
}
