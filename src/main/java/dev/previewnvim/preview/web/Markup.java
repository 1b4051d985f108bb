package dev.previewnvim.preview.web;

import static java.util.Objects.requireNonNullElse;

import com.google.common.html.HtmlEscapers;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.source.SourceText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Builds the HTML elements that {@code web/widgets.js} draws, and escapes text for HTML. */
public final class Markup {
  /** The attribute that marks a diagram which the browser still has to draw. */
  public static final String UNDRAWN = "data-undrawn";

  /** The attribute that holds an element's source line in a whole HTML document. */
  public static final String DOCUMENT_LINE = "data-preview-line";

  /** The attribute that holds the source of a diagram which the host has drawn. */
  public static final String SOURCE = "data-source";

  private static final Pattern MACRO =
      Pattern.compile(
          "\\\\(?:(?:re)?newcommand|providecommand|[gex]?def|let|DeclareMathOperator)\\b");

  private Markup() {}

  /** Decodes an HTML file. A file that is not Unicode is read in the charset that it declares. */
  public static String decode(byte[] html) {
    if (!SourceText.charsetOf(html).equals(StandardCharsets.ISO_8859_1)) {
      return SourceText.decode(html);
    }
    try {
      Charset declared = Jsoup.parse(new ByteArrayInputStream(html), null, "").charset();
      return declared.equals(StandardCharsets.UTF_8)
          ? SourceText.decode(html)
          : new String(html, declared);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Escapes {@code text} for use as an element's content or in a quoted attribute. */
  public static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }

  /**
   * Returns the attribute that ties an element to a source line, counted from the start of its
   * block.
   */
  public static String mark(int line) {
    return " data-l=\"" + line + "\"";
  }

  /** Returns the source line of a marked element in a block that starts at {@code blockLine}. */
  public static int lineOf(Element marked, int blockLine) {
    Element part = marked.closest("[data-part]");
    return (part == null ? blockLine : number(part, "data-part", 0)) + number(marked, "data-l", 0);
  }

  /** Returns the whole number in an element's attribute, or {@code otherwise} if it holds none. */
  public static int number(Element element, String attribute, int otherwise) {
    return requireNonNullElse(Ints.tryParse(element.attr(attribute).strip()), otherwise);
  }

  /** Returns a code listing whose first line of code is at source line {@code line}. */
  public static String code(String language, String text, int line) {
    return listing(language, escape(text), line);
  }

  /** Returns a listing as {@link #code} does, from content that is HTML already. */
  public static String listing(String language, String html, int line) {
    String kind = language.isEmpty() ? "" : " class=\"language-" + escape(language) + "\"";
    return "<pre" + mark(line) + "><code" + kind + ">" + html + "</code></pre>";
  }

  public static boolean definesMacros(String tex) {
    return tex.indexOf('\\') >= 0 && MACRO.matcher(tex).find();
  }

  /**
   * Returns the element for a formula. A formula that defines macros gets the class {@code macros},
   * because its macros apply to the whole document.
   */
  public static String math(String tag, String tex, boolean display, int line) {
    String kind = "math" + (display ? " display" : "") + (definesMacros(tex) ? " macros" : "");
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
   * Returns a diagram for the browser to draw from {@code source}, which starts at {@code line}.
   *
   * @param data any further input that the browser needs for drawing, or an empty string
   */
  public static String undrawn(String language, String source, String data, int line) {
    return figure(language, line, " " + UNDRAWN + "=\"" + escape(data) + "\"", escape(source));
  }

  /**
   * Adds line numbers to a code listing.
   *
   * @param first the number of the first line, or 0 to continue from the previous listing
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
   * Returns a diagram that the host has already drawn.
   *
   * @param kind the CSS class by which the style sheet adapts the diagram to the theme
   * @param images the diagram's {@code <img>} elements
   */
  public static String picture(String kind, String images, int line) {
    return figure(kind, line, "", images);
  }

  /**
   * Returns the placeholder for a {@link #picture} that could not be drawn. The page keeps showing
   * the diagram's last good picture.
   */
  public static String broken(String kind, String message, int line) {
    return figure(kind, line, " data-error=\"" + escape(message) + "\"", "");
  }

  /** Adds a diagram's source to its {@link #picture}, for a display that cannot show pictures. */
  public static String withSource(String figure, String source) {
    int end = figure.indexOf('>');
    return figure.substring(0, end)
        + " "
        + SOURCE
        + "=\""
        + escape(source)
        + "\""
        + figure.substring(end);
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
