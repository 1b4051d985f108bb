package dev.previewnvim.preview.format.markdown.syntax;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.Text;

/**
 * An attribute list such as {@code { #id .class width=30 }}. It applies to the node whose last
 * child it is.
 */
public final class Attributes extends CustomNode {
  private static final Pattern ITEM =
      Pattern.compile(
          "\\s*+(?:([#.])\\\\?([\\p{L}\\p{N}_][\\p{L}\\p{N}_:.-]*+)|([\\w-]++)(?:=(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s\"']*+)))?)(?=\\s|\\z)");
  private static final Pattern HEADING_ID = Pattern.compile("\\{#[^\\s{}]++}\\z");

  /** The attributes that are passed to the page, because they can neither run nor load anything. */
  private static final Set<String> ALLOWED =
      Set.of("id", "class", "title", "width", "height", "align", "lang", "dir", "style");

  /** The list as it was typed, with its braces. */
  public final String written;

  /** Whether the list has an id, a class or a value. Bare words alone could be prose in braces. */
  public final boolean isUnambiguous;

  private final Map<String, String> values;

  private Attributes(String written, Map<String, String> values, boolean isUnambiguous) {
    this.written = written;
    this.values = values;
    this.isUnambiguous = isUnambiguous;
  }

  /** Parses a text that includes its braces. Returns empty if the text is not an attribute list. */
  public static Optional<Attributes> parse(String written) {
    String list = written.substring(written.startsWith("{:") ? 2 : 1, written.length() - 1).strip();
    Map<String, String> values = new LinkedHashMap<>();
    boolean unambiguous = list.equals("-");
    Matcher item = ITEM.matcher(list);
    for (int at = 0; at < list.length(); at = item.end()) {
      if (!item.region(at, list.length()).lookingAt()) {
        return Optional.empty();
      }
      String value =
          Stream.of(2, 4, 5, 6).map(item::group).filter(Objects::nonNull).findFirst().orElse(null);
      String name =
          item.group(1) == null ? item.group(3) : item.group(1).equals("#") ? "id" : "class";
      unambiguous |= value != null;
      values.merge(
          name,
          requireNonNullElse(value, ""),
          (old, next) -> name.equals("class") ? old + " " + next : next);
    }
    return list.isEmpty()
        ? Optional.empty()
        : Optional.of(new Attributes(written, values, unambiguous));
  }

  /** Returns a list of attributes that were written in another syntax. */
  public static Attributes of(Map<String, String> values) {
    return new Attributes("", values, true);
  }

  public static Optional<Attributes> on(Node node) {
    return node.getLastChild() instanceof Attributes own ? Optional.of(own) : Optional.empty();
  }

  /** Moves a {@code {#id}} at the end of a heading's text into the heading's attribute list. */
  public static void takeId(Heading heading) {
    if (heading.getLastChild() instanceof Text text && text.getLiteral().endsWith("}")) {
      Matcher id = HEADING_ID.matcher(text.getLiteral());
      if (id.find()) {
        parse(id.group())
            .ifPresent(
                own -> {
                  text.setLiteral(text.getLiteral().substring(0, id.start()).stripTrailing());
                  heading.appendChild(own);
                });
      }
    }
  }

  /** Returns the attributes of this list that may be passed to the page. */
  public Map<String, String> allowed() {
    Map<String, String> attributes = new LinkedHashMap<>();
    addTo(attributes);
    return attributes;
  }

  /** Adds the allowed attributes of this list to an element's {@code attributes}. */
  public void addTo(Map<String, String> attributes) {
    values.forEach(
        (name, value) -> {
          if (name.matches("width|height") && !value.matches("[\\d.]++(?:%|px)?")) {
            // HTML's width and height attributes accept no units such as pandoc's 3in, so use a
            // style.
            attributes.merge("style", name + ":" + value, (old, next) -> old + ";" + next);
          } else if (name.equals("class") || name.equals("style")) {
            attributes.merge(
                name, value, (old, next) -> old + (name.equals("class") ? " " : ";") + next);
          } else if (ALLOWED.contains(name)) {
            attributes.put(name, value);
          }
        });
  }
}
