package dev.previewnvim.preview.format.markdown.html;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads Obsidian's picture size, {@code 300} or {@code 300x200}, which follows a bar in the alt
 * text.
 */
public final class PictureSize {
  private static final Pattern SIZE =
      Pattern.compile("(?:^|\\|) *+(\\d{1,5}+)(?:x(\\d{1,5}+))? *+\\z");

  private PictureSize() {}

  /**
   * Sets the attribute {@code alt}, and also {@code width} and {@code height} if the text gives
   * them.
   */
  public static void apply(String text, Map<String, String> attributes) {
    Matcher size = SIZE.matcher(text);
    boolean found = size.find();
    attributes.put("alt", found ? text.substring(0, size.start()) : text);
    if (found) {
      attributes.put("width", size.group(1));
      Optional.ofNullable(size.group(2)).ifPresent(height -> attributes.put("height", height));
    }
  }
}
