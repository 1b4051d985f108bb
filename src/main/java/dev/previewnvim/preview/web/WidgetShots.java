package dev.previewnvim.preview.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.previewnvim.preview.source.Scratch;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes pictures of the formulas and diagrams on a page in the headless browser. A screenshot costs
 * more than its size, so neighbours share one and are cut from it.
 */
public final class WidgetShots {
  /**
   * The picture of a formula or diagram, or else the error that prevented drawing it.
   *
   * @param baseline for a formula within a line, the distance in the image's pixels from the top of
   *     the image to the baseline, and otherwise 0
   * @param fontSize the size of the surrounding text in CSS pixels
   */
  public record Shot(
      @Nullable BufferedImage image, double baseline, double fontSize, String error) {}

  /** The width of the page, and the most height in one screenshot, in CSS pixels. */
  private static final int WIDTH = 1600;

  private static final int HEIGHT = 2500;

  /** The part of the page that the tab shows. A screenshot within it is quicker than any other. */
  private static final Rectangle VIEWPORT = new Rectangle(WIDTH, 600);

  private static final ObjectMapper JSON = new ObjectMapper();

  private WidgetShots() {}

  /** Loads the empty page on which {@link #take} draws. */
  static void prepare(BrowserTab tab, Scratch scratch, Duration patience)
      throws TimeoutException, IOException {
    tab.call("Emulation.setScrollbarsHidden", Map.of("hidden", true));
    tab.call(
        "Emulation.setDefaultBackgroundColorOverride",
        Map.of("color", Map.of("r", 0, "g", 0, "b", 0, "a", 0)));
    String html = Standalone.html(Standalone.Purpose.REPORTING, "", "light", "shots", "", "");
    tab.load(scratch.write("page.html", html.getBytes(UTF_8)), patience);
  }

  /**
   * Draws {@code widgets} in the tab, in place of the earlier ones, and takes a picture of each.
   */
  static List<Shot> take(
      BrowserTab tab,
      List<String> definitions,
      List<String> widgets,
      boolean isDark,
      int colour,
      double scale)
      throws TimeoutException, IOException {
    tab.call(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            WIDTH,
            "height",
            VIEWPORT.height,
            "deviceScaleFactor",
            scale,
            "mobile",
            false));
    String macros =
        definitions.stream()
            .map(tex -> Markup.math("div", tex, true, 0))
            .collect(Collectors.joining());
    addLibraries(tab, macros + String.join("", widgets));
    JsonNode page =
        invoke(
            tab,
            "locate",
            macros,
            widgets,
            isDark ? "dark" : "light",
            "#%06x".formatted(colour & 0xffffff));
    return cut(
        tab, page.path("places").valueStream().toList(), page.path("fontSize").asDouble(), scale);
  }

  /** Sends the page those libraries for {@code html} which it does not have yet. */
  private static void addLibraries(BrowserTab tab, String html) throws TimeoutException {
    JsonNode lacking = invoke(tab, "lacking", Standalone.librariesOf(html));
    if (!lacking.isEmpty()) {
      String urls = Standalone.embed(lacking.valueStream().map(JsonNode::asText).toList());
      tab.evaluate("previewHeadless.embed(" + urls + ")");
    }
  }

  private static JsonNode invoke(BrowserTab tab, String function, Object... arguments)
      throws TimeoutException {
    return tab.evaluate("previewHeadless." + function + "(..." + JSON.valueToTree(arguments) + ")");
  }

  private static List<Shot> cut(
      BrowserTab tab, List<JsonNode> places, double fontSize, double scale)
      throws TimeoutException, IOException {
    List<Shot> shots = new ArrayList<>();
    Rectangle taken = new Rectangle();
    BufferedImage screenshot = null;
    for (JsonNode place : places) {
      Rectangle box = boxOf(place);
      if (box.isEmpty()) {
        boolean isHuge = place.path("width").asDouble() > 0 && place.path("height").asDouble() > 0;
        String error = isHuge ? "it is too large to be drawn" : place.path("message").asText();
        shots.add(new Shot(null, 0, fontSize, error));
        continue;
      }
      if (screenshot == null || !taken.contains(box)) {
        taken = new Rectangle(box);
        for (JsonNode later : places.subList(shots.size(), places.size())) {
          if (!boxOf(later).isEmpty() && taken.union(boxOf(later)).height <= HEIGHT) {
            taken.add(boxOf(later));
          }
        }
        screenshot = capture(tab, taken);
      }
      Rectangle part =
          new Rectangle2D.Double(
                  (box.x - taken.x) * scale,
                  (box.y - taken.y) * scale,
                  box.width * scale,
                  box.height * scale)
              .getBounds()
              .intersection(screenshot.getRaster().getBounds());
      double baseline =
          place.has("baseline")
              ? (place.path("baseline").asDouble() - taken.y) * scale - part.y
              : 0;
      BufferedImage image = screenshot.getSubimage(part.x, part.y, part.width, part.height);
      shots.add(new Shot(image, baseline, fontSize, ""));
    }
    return shots;
  }

  /**
   * Returns an element's box, which is empty for a broken element and for an absurdly large one.
   */
  private static Rectangle boxOf(JsonNode place) {
    Rectangle box =
        new Rectangle2D.Double(
                place.path("x").asDouble(),
                place.path("y").asDouble(),
                place.path("width").asDouble(),
                place.path("height").asDouble())
            .getBounds();
    return box.width > 2 * WIDTH || box.height > HEIGHT ? new Rectangle() : box;
  }

  private static BufferedImage capture(BrowserTab tab, Rectangle box)
      throws TimeoutException, IOException {
    Map<String, Object> clip =
        Map.of("x", box.x, "y", box.y, "width", box.width, "height", box.height, "scale", 1);
    JsonNode answer =
        tab.call(
            "Page.captureScreenshot",
            Map.of(
                "clip",
                clip,
                "captureBeyondViewport",
                !VIEWPORT.contains(box),
                "optimizeForSpeed",
                true));
    return ImageIO.read(
        new MemoryCacheImageInputStream(
            new ByteArrayInputStream(answer.path("data").binaryValue())));
  }
}
