package dev.previewnvim.preview.display.window.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jspecify.annotations.Nullable;

/**
 * Lays out headings and rules, and the boxes that get a bar at their side: quotations, callouts,
 * details, tabs and embedded notes. Every box is open and every tab is shown, so that a search
 * finds their text.
 */
final class BoxLayout {
  /** The colour and the sign of a kind of callout. */
  private record Tone(Style style, String sign) {}

  private static final Tone NOTE = new Tone(Style.BLUE, "●");
  private static final Map<String, Tone> TONES =
      Map.of(
          "alert-tip", new Tone(Style.GREEN, "★"),
          "alert-success", new Tone(Style.GREEN, "✓"),
          "alert-important", new Tone(Style.MAGENTA, "◆"),
          "alert-example", new Tone(Style.MAGENTA, "■"),
          "alert-warning", new Tone(Style.YELLOW, "▲"),
          "alert-question", new Tone(Style.YELLOW, "?"),
          "alert-caution", new Tone(Style.RED, "▲"),
          "alert-failure", new Tone(Style.RED, "✗"),
          "alert-abstract", new Tone(Style.CYAN, "≡"),
          "alert-quote", new Tone(Style.MUTED, "“"));

  private BoxLayout() {}

  /** Adds {@code element} to the flow and returns true, if it is one of this class's elements. */
  static boolean add(Element element, Flow flow) {
    BlockContext context = flow.context;
    switch (element.normalName()) {
      case "h1", "h2", "h3", "h4", "h5", "h6" -> heading(element, flow);
      case "hr" ->
          flow.add(List.of(rule(context.glyphs.rule(), flow.width, Style.BORDER, context)));
      case "blockquote" ->
          flow.add(
              barred(
                  flow, Style.BORDER, width -> Flow.linesOf(element, context, width, Style.QUOTE)));
      case "details", "div" -> {
        return box(element, flow);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static boolean box(Element box, Flow flow) {
    if (box.hasClass("alert") && !box.hasClass("alert-details")) {
      Tone tone =
          box.classNames().stream()
              .filter(TONES::containsKey)
              .map(TONES::get)
              .findFirst()
              .orElse(NOTE);
      flow.add(titled(box, box.selectFirst("> .alert-title"), tone, flow));
    } else if (box.nameIs("details")) {
      Tone tone = new Tone(Style.MUTED, flow.context.glyphs.opened());
      flow.add(titled(box, box.selectFirst("> summary"), tone, flow));
    } else if (box.hasClass("embed")) {
      flow.add(titled(box, box.selectFirst("> .embed-title"), new Tone(Style.CYAN, "→"), flow));
    } else if (box.hasClass("tab") && box.previousElementSibling() != null) {
      Element label = requireNonNull(box.previousElementSibling());
      flow.add(titled(box, label, new Tone(Style.BULLET, "▸"), flow));
    } else {
      // A tab's label is shown as the title of the tab that follows it.
      Element next = box.nextElementSibling();
      return box.hasClass("tab-label") && next != null && next.hasClass("tab");
    }
    return true;
  }

  private static Line rule(String glyph, int width, Style style, BlockContext context) {
    // A table measures its cells by laying them out, so a rule must not fill a cell.
    return context.line(glyph.repeat(context.tableDepth > 0 ? Math.min(width, 8) : width), style);
  }

  private static void heading(Element heading, Flow flow) {
    BlockContext context = flow.context;
    int level = heading.normalName().charAt(1) - '0';
    Style style = Style.heading(level);
    List<Line> lines =
        level > 4
            ? Flow.linesOf(heading, context, flow.width, style, Style.EMPHASIS)
            : Flow.linesOf(heading, context, flow.width, style);
    if (lines.isEmpty()) {
      return;
    }
    String title = lines.stream().map(Line::text).collect(Collectors.joining(" ")).strip();
    int widest = Line.widest(lines);
    boolean isCentred = flow.isCentred() || Flow.isCentred(heading);
    Line last = lines.get(lines.size() - 1);
    // A short rule after a lower heading tells it from a bold paragraph.
    String tail = " " + context.glyphs.dottedRule().repeat(7 - level);
    if (level > 3 && last.width() + tail.length() <= flow.width) {
      lines.set(lines.size() - 1, last.plus(Line.decoration(tail, tail.length(), Style.BULLET)));
    }
    flow.separate(true);
    flow.mark(new Tag.Heading(level, title));
    flow.addClose(isCentred ? flow.centredEach(lines) : lines);
    switch (level) {
      case 1 ->
          flow.addClose(
              List.of(rule(context.glyphs.heavyRule(), flow.width, Style.BULLET, context)));
      case 2 ->
          flow.addClose(List.of(rule(context.glyphs.rule(), flow.width, Style.BORDER, context)));
      case 3 -> {
        List<Line> rule = List.of(rule(context.glyphs.dottedRule(), widest, Style.BORDER, context));
        flow.addClose(isCentred ? flow.centred(rule) : rule);
      }
      default -> {}
    }
    flow.separate(true);
  }

  private static List<Line> barred(Flow flow, Style style, IntFunction<List<Line>> content) {
    Line bar = Line.decoration(flow.context.glyphs.bar() + " ", 2, style);
    return flow.indented(bar, bar, content);
  }

  private static List<Line> titled(Element box, @Nullable Element title, Tone tone, Flow flow) {
    BlockContext context = flow.context;
    return barred(
        flow,
        tone.style,
        width -> {
          List<Line> lines = new ArrayList<>();
          if (title != null) {
            Line sign = context.line(tone.sign + " ", tone.style);
            lines.addAll(
                new Flow(context, width, false)
                    .indented(
                        sign,
                        Line.spaces(sign.width()),
                        rest -> Flow.linesOf(title, context, rest, tone.style, Style.STRONG)));
          }
          Flow body = new Flow(context, width, false);
          for (Node node : box.childNodes()) {
            if (!node.equals(title)) {
              body.node(node);
              if (node instanceof Element part && part.hasAttr("data-part")) {
                body.separate(true);
              }
            }
          }
          lines.addAll(body.finish());
          return lines;
        });
  }
}
