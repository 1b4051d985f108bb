package dev.previewnvim.preview.web;

import com.google.common.html.HtmlEscapers;
import java.util.regex.Pattern;

/** The elements that {@code web/widgets.js} draws, and the escaping of text. */
public final class Markup {
  private static final Pattern MACRO =
      Pattern.compile(
          "\\\\(?:(?:re)?newcommand|providecommand|[gex]?def|let|DeclareMathOperator)\\b");

  private Markup() {}

  /** Text as the content of an element or a quoted attribute. */
  public static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }

  /** The attribute that ties an element to a line, counted from the start of its block. */
  public static String mark(int line) {
    return " data-l=\"" + line + "\"";
  }

  /** A listing whose first line of code is at that line. */
  public static String code(String language, String text, int line) {
    String kind = language.isEmpty() ? "" : " class=\"language-" + escape(language) + "\"";
    return "<pre" + mark(line) + "><code" + kind + ">" + escape(text) + "</code></pre>";
  }

  /** A formula. One that defines macros is marked, since they hold for the whole document. */
  public static String math(String tag, String tex, boolean display, int line) {
    boolean defines = tex.indexOf('\\') >= 0 && MACRO.matcher(tex).find();
    String kind = "math" + (display ? " display" : "") + (defines ? " macros" : "");
    return "<"
        + tag
        + " class=\""
        + kind
        + "\""
        + mark(line)
        + ">"
        + escape(tex)
        + "</"
        + tag
        + ">";
  }

  /** A diagram that the page draws from its source, which starts at that line. */
  public static String undrawn(String language, String source, int line) {
    return figure(language, line, "", escape(source));
  }

  /**
   * A diagram that is drawn already.
   *
   * @param kind the class by which the stylesheet adapts it to the theme
   * @param images its {@code <img>} elements
   */
  public static String picture(String kind, String images, int line) {
    return figure(kind, line, "", images);
  }

  /** Stands in place of a {@link #picture}, and the page keeps the last one that it had. */
  public static String broken(String kind, String message, int line) {
    return figure(kind, line, " data-error=\"" + escape(message) + "\"", "");
  }

  private static String figure(String kind, int line, String attributes, String body) {
    return "<figure class=\"diagram "
        + kind
        + "\""
        + mark(line)
        + attributes
        + ">"
        + body
        + "</figure>";
  }
}
