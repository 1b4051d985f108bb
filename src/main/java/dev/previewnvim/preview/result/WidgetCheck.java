package dev.previewnvim.preview.result;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.HeadlessBrowser;
import dev.previewnvim.preview.web.Markup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Finds errors in widgets, which are the formulas and diagrams that the browser draws, when no
 * browser tab is open to report them. Results are cached, so the headless browser is asked only
 * about widgets that have not been checked before.
 */
public final class WidgetCheck {
  /**
   * An error in a formula or a diagram. {@code line} is a source line of the whole document, like
   * {@link Block#line}.
   */
  public record Fault(int line, String message) {
    /** Returns the error on its source line, which may be in a file that {@code main} includes. */
    public Problem toProblem(SourceMap map, Path main) {
      return map.asBuilt()
          .toSource(new Point.InHtml(line, "", "", 0))
          .map(place -> Span.line(place.file(), place.line()))
          .orElse(Span.line(main, line))
          .error(message);
    }
  }

  private record Widget(String html, int line) {}

  /**
   * The cached error, if any, of each formula or diagram, keyed by its HTML. An error's line counts
   * from the first line of that formula or diagram.
   */
  private Map<String, Optional<Fault>> known = Map.of();

  private List<String> macros = List.of();

  private static boolean hasWidgets(Block block) {
    return block.html().contains("class=\"math") || block.html().contains(Markup.UNDRAWN);
  }

  /**
   * Returns the errors in the formulas and diagrams of {@code blocks}. A headless browser draws
   * those that have not been checked before, and the calling thread waits for that browser. Throws
   * a {@code Refusal} if a browser is needed and none works
   */
  public synchronized List<Fault> faultsIn(List<Block> blocks, Project project, Runner runner)
      throws IOException {
    List<Widget> widgets = new ArrayList<>();
    List<String> defining = new ArrayList<>();
    for (Block block : blocks) {
      for (Element widget :
          hasWidgets(block)
              ? Jsoup.parseBodyFragment(block.html()).select(".math, [" + Markup.UNDRAWN + "]")
              : List.<Element>of()) {
        int line = Markup.lineOf(widget, block.line());
        requireNonNull(widget.ownerDocument()).outputSettings().prettyPrint(false);
        String html = widget.removeAttr("data-l").outerHtml();
        widgets.add(new Widget(html, line));
        if (widget.hasClass("macros")) {
          defining.add(html);
        }
      }
    }
    checkUnknown(widgets.stream().map(Widget::html).distinct().toList(), defining, project, runner);
    List<Fault> faults = new ArrayList<>();
    for (Widget widget : widgets) {
      known
          .getOrDefault(widget.html(), Optional.empty())
          .ifPresent(fault -> faults.add(new Fault(widget.line() + fault.line(), fault.message())));
    }
    return faults;
  }

  private void checkUnknown(List<String> all, List<String> defining, Project project, Runner runner)
      throws IOException {
    Map<String, Optional<Fault>> next = new HashMap<>(defining.equals(macros) ? known : Map.of());
    next.keySet().retainAll(new HashSet<>(all));
    if (next.size() < all.size()) {
      List<String> asked =
          all.stream().filter(html -> !next.containsKey(html) || defining.contains(html)).toList();
      JsonNode answers = new HeadlessBrowser(project, runner).draw(asked);
      for (int i = 0; i < asked.size(); i++) {
        JsonNode answer = answers.path(i);
        next.put(
            asked.get(i),
            Optional.of(new Fault(answer.path("line").asInt(), answer.path("message").asText()))
                .filter(any -> answer.has("message")));
      }
    }
    known = next;
    macros = defining;
  }
}
