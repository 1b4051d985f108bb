package dev.previewnvim.preview.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes pictures of the formulas and diagrams on a page in the headless browser. A screenshot costs
 * more than its size, so neighbours share one and are cut from it.
 */
public final class WidgetShots {
  /** The picture of a formula or diagram, or else the error that prevented drawing it. */
  public record Shot(@Nullable BufferedImage image, String error) {}

  /** The width of the page, and the most height in one screenshot, in CSS pixels. */
  private static final int WIDTH = 1600;

  private static final int HEIGHT = 2500;

  private WidgetShots() {}

  static List<Shot> take(BrowserTab tab, Path page, double scale, Duration patience)
      throws TimeoutException, IOException {
    tab.call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", WIDTH, "height", 600, "deviceScaleFactor", scale, "mobile", false));
    tab.call("Emulation.setScrollbarsHidden", Map.of("hidden", true));
    tab.call(
        "Emulation.setDefaultBackgroundColorOverride",
        Map.of("color", Map.of("r", 0, "g", 0, "b", 0, "a", 0)));
    tab.load(page, patience);
    List<JsonNode> places = tab.evaluate("previewHeadless.locate()").valueStream().toList();
    List<Shot> shots = new ArrayList<>();
    Rectangle taken = new Rectangle();
    BufferedImage screenshot = null;
    for (JsonNode place : places) {
      Rectangle box = boxOf(place);
      if (box.isEmpty()) {
        shots.add(new Shot(null, place.path("message").asText()));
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
      shots.add(new Shot(screenshot.getSubimage(part.x, part.y, part.width, part.height), ""));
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
            Map.of("clip", clip, "captureBeyondViewport", true, "optimizeForSpeed", true));
    return ImageIO.read(
        new MemoryCacheImageInputStream(
            new ByteArrayInputStream(answer.path("data").binaryValue())));
  }
}
