package dev.previewnvim.support;

import com.microsoft.playwright.Locator;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;

/**
 * How an element looks on the screen.
 *
 * @param background the luminance of its most frequent colour, from 0 for black to 1 for white
 * @param contrast the greatest contrast of any pixel with that colour, from 1 to 21 as in WCAG
 */
public record Pixels(double background, double contrast) {
  public static Pixels of(Locator element) {
    BufferedImage image;
    try {
      image = ImageIO.read(new ByteArrayInputStream(element.screenshot()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The outermost pixels may belong to what lies around the element.
    int width = image.getWidth() - 4;
    Map<Integer, Long> counts =
        Arrays.stream(image.getRGB(2, 2, width, image.getHeight() - 4, null, 0, width))
            .boxed()
            .collect(Collectors.groupingBy(rgb -> rgb, Collectors.counting()));
    double background =
        luminance(Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
    double contrast =
        counts.keySet().stream()
            .mapToDouble(rgb -> (luminance(rgb) + 0.05) / (background + 0.05))
            .map(ratio -> Math.max(ratio, 1 / ratio))
            .max()
            .orElseThrow();
    return new Pixels(background, contrast);
  }

  private static double luminance(int rgb) {
    float[] parts = new Color(rgb).getRGBColorComponents(null);
    return 0.2126 * linear(parts[0]) + 0.7152 * linear(parts[1]) + 0.0722 * linear(parts[2]);
  }

  private static double linear(float part) {
    return part <= 0.04045 ? part / 12.92 : Math.pow((part + 0.055) / 1.055, 2.4);
  }
}
