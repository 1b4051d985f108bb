package dev.previewnvim.preview.web;

import com.google.common.html.HtmlEscapers;
import java.util.regex.Pattern;

/** The elements that {@code web/widgets.js} draws, and the escaping of text. */
public final class Markup {
  /** The attribute of a diagram that the page draws. */
  public static final String UNDRAWN = "data-undrawn";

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

  /**
   * A diagram that the page draws from its source, which starts at that line.
   *
   * @param data what the page needs for that besides, or an empty text
   */
  public static String undrawn(String language, String source, String data, int line) {
    return figure(language, line, " " + UNDRAWN + "=\"" + escape(data) + "\"", escape(source));
  }

  /**
   * A listing with a number before each line. With a first number of 0, they go on from the last
   * listing's.
   */
  public static String numbered(String listing, int lines, int first) {
    String start = first == 0 ? "" : " style=\"counter-reset:line " + (first - 1) + "\"";
    String gutter =
        "<span class=\"gutter\" aria-hidden=\"true\""
            + start
            + ">"
            + "<i></i>".repeat(lines)
            + "</span>";
    int end = listing.lastIndexOf("</pre>");
    return listing.substring(0, end) + gutter + listing.substring(end);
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
