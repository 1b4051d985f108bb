package dev.previewnvim.preview.format.markdown.html;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.web.Urls;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;

/**
 * Removes from a block with raw HTML everything that could run a script or take over the page. It
 * keeps no element whose content a browser reads as plain text, so a browser cannot parse the
 * result differently than jsoup did.
 */
public final class Sanitizer {
  /** The attribute that holds an inline tag's source line. It is removed during sanitizing. */
  static final String LINE = "data-at";

  private static final String TAGS =
      "a abbr address article aside audio b bdi bdo big blockquote br caption center cite code col"
          + " colgroup dd del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5"
          + " h6 header hr i img input ins kbd li mark meter nav ol p picture pre progress q rp rt"
          + " ruby s samp section small source span strike strong sub summary sup table tbody td"
          + " tfoot th thead time tr track tt u ul var video wbr"
          + " svg g defs path circle ellipse line polygon polyline rect text tspan marker"
          + " lineargradient radialgradient stop clippath";

  private static final Set<String> ATTRIBUTES =
      Set.of(
          ("align alt bgcolor border cellpadding cellspacing checked class color colspan controls"
                  + " data-l datetime dir disabled face height hidden hspace id kind label lang loop"
                  + " max media min muted open playsinline reversed role rowspan scope size sizes"
                  + " span srclang start style tabindex title type valign value vspace width"
                  + " viewbox preserveaspectratio d x y x1 x2 y1 y2 cx cy r rx ry dx dy points"
                  + " transform fill fill-rule fill-opacity stroke stroke-width stroke-linecap"
                  + " stroke-linejoin stroke-dasharray stroke-opacity opacity offset stop-color"
                  + " stop-opacity gradientunits gradienttransform clip-path clip-rule font-size"
                  + " font-family font-weight text-anchor dominant-baseline marker-start marker-end"
                  + " markerwidth markerheight refx refy orient")
              .split(" ", -1));

  /** The attributes that hold URLs. Their values are made safe before the cleaner sees them. */
  private static final List<String> URLS = List.of("href", "src", "poster", "srcset");

  private static final Cleaner CLEANER =
      new Cleaner(
          new Safelist() {
            @Override
            public boolean isSafeAttribute(String tag, Element element, Attribute attribute) {
              String name = attribute.getKey().toLowerCase(Locale.ROOT);
              // Only <a> may have a name attribute, since other named elements would shadow
              // properties of the browser's `document` object.
              boolean allowed =
                  ATTRIBUTES.contains(name)
                      || URLS.contains(attribute.getKey())
                      || name.startsWith("aria-")
                      || (name.equals("name") && tag.equals("a"));
              return allowed && !Template.hasMarkupPlaceholder(attribute.getValue());
            }
          }.addTags(TAGS.split(" ", -1)).addTags("linearGradient", "radialGradient", "clipPath"));

  private Sanitizer() {}

  /**
   * Returns a body element that holds the sanitized HTML.
   *
   * @param line the block's line in the document, used to report an exceeded limit
   */
  static Element clean(String html, Addresses addresses, int line) {
    Document dirty = Jsoup.parseBodyFragment(html);
    dirty.body().traverse((node, depth) -> Limits.checkNesting(depth - 1, line));
    dirty.select("iframe, object, embed").forEach(Sanitizer::replaceWithNotice);
    dirty.select("noembed, noframes, template, title, input:not([type=checkbox])").remove();
    dirty.select("input").attr("disabled", "");
    for (Element element : dirty.body().getAllElements()) {
      replaceUrls(element, addresses);
    }
    Document clean = CLEANER.clean(dirty);
    clean.outputSettings().prettyPrint(false);
    // An HTML parser drops the first newline in a <pre>. Add one, since the browser parses this
    // again.
    for (Element listing : clean.getElementsByTag("pre")) {
      if (listing.firstChild() instanceof TextNode text && text.getWholeText().startsWith("\n")) {
        listing.prependText("\n");
      }
    }
    return clean.body();
  }

  /**
   * Returns the content of a sanitized body as a single element, or an empty string if it has none.
   */
  static String asOneElement(Element body) {
    if (body.childrenSize() == 1 && body.ownText().isBlank() && body.child(0).isBlock()) {
      return body.child(0).outerHtml();
    }
    String html = body.html().strip();
    return html.isEmpty() ? "" : "<div class=\"raw\">" + html + "</div>";
  }

  /** Replaces an embedded page with a line that says so, and links to the page. */
  private static void replaceWithNotice(Element frame) {
    String url = frame.attr(frame.nameIs("object") ? "data" : "src").strip();
    Element notice = new Element("span").addClass("not-shown").text("Embedded page, not shown");
    if (!url.isEmpty() && !Set.of("data", "about", "javascript").contains(Urls.scheme(url))) {
      Element link = notice.appendText(": ").appendElement("a").attr("href", url).text(url);
      link.attr(LINE, Integer.toString(lineOf(frame)));
    }
    frame.replaceWith(notice);
  }

  private static void replaceUrls(Element element, Addresses addresses) {
    for (String name : URLS) {
      String value = element.attr(name);
      if (!element.hasAttr(name) || addresses.isToken(value)) {
        continue;
      }
      int line = lineOf(element);
      if (name.equals("srcset")) {
        element.attr(name, Urls.mapSourceSet(value, url -> addresses.shown(url, line)));
      } else if (!name.equals("href")) {
        element.attr(name, addresses.shown(value, line));
      } else {
        Map<String, String> link = addresses.link(value, Placeholder.Columns.unknown(line));
        element.removeAttr(name);
        link.forEach(
            (key, safe) ->
                element.attr(
                    key, key.equals("class") ? (element.className() + " " + safe).strip() : safe));
      }
    }
  }

  private static int lineOf(Element element) {
    Integer line = Ints.tryParse(element.attr(element.hasAttr(LINE) ? LINE : "data-l"));
    return line == null ? 0 : Math.max(0, line);
  }
}
