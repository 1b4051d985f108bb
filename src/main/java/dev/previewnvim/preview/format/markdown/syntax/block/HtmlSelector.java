package dev.previewnvim.preview.format.markdown.syntax.block;

import com.google.common.base.Ascii;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an element that is written like a CSS selector, as in {@code div#id.class[key=value]}. */
final class HtmlSelector {
  private static final Pattern TAG = Pattern.compile("[a-zA-Z][a-zA-Z0-9-]*+");
  private static final Pattern PART =
      Pattern.compile(
          "([#.])([\\p{L}\\p{N}_-]++)|(?<=[\\[\\s])([\\w-]++)(?: *+= *+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s\\]]++)))?");

  private HtmlSelector() {}

  /** Returns the element's name in lower case, or empty if the selector starts with none. */
  static String tag(String selector) {
    Matcher tag = TAG.matcher(selector);
    return tag.lookingAt() ? Ascii.toLowerCase(tag.group()) : "";
  }

  static Map<String, String> attributes(String selector) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Matcher part = PART.matcher(selector); part.find(); ) {
      String name =
          part.group(1) == null ? part.group(3) : part.group(1).equals("#") ? "id" : "class";
      String value =
          Stream.of(2, 4, 5, 6).map(part::group).filter(Objects::nonNull).findFirst().orElse("");
      attributes.merge(name, value, (old, next) -> name.equals("class") ? old + " " + next : next);
    }
    return attributes;
  }
}
