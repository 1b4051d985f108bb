package dev.previewnvim.preview.format.html;

import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.web.LinkedFiles;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Turns an SVG file into a picture. Inside an {@code <img>}, an SVG runs no script and loads no
 * other file.
 */
final class Svg {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";
  private static final Pattern IMAGE =
      Pattern.compile("(<image\\s[^<>]*?href\\s*+=\\s*+[\"'])([^\"'<>]++)");

  private Svg() {}

  static Drawing draw(String text, RenderPass pass) {
    if (text.isBlank()) {
      return Drawing.of(List.of(), Map.of());
    }
    try {
      check(text);
    } catch (SAXException | IOException e) {
      int line = e instanceof SAXParseException at ? Math.max(0, at.getLineNumber() - 1) : 0;
      return Drawing.broken(String.valueOf(e.getMessage()), line, Map.of());
    }
    LinkedFiles resources = new LinkedFiles(pass.files);
    String svg =
        IMAGE
            .matcher(text)
            .replaceAll(
                image -> {
                  String url = image.group(2);
                  String data =
                      resources.locate(pass.folder, url).flatMap(resources::dataUrl).orElse(url);
                  return Matcher.quoteReplacement(image.group(1) + data);
                });
    // SVG that was cut out of a web page has no namespace, without which a browser shows nothing.
    String named =
        svg.contains(NAMESPACE)
            ? svg
            : svg.replaceFirst("<svg", "<svg xmlns=\"" + NAMESPACE + "\"");
    return Drawing.of(List.of(named), resources.versions());
  }

  /**
   * Throws if the text is not well-formed XML. A browser would show nothing for such a text, and
   * give no reason.
   */
  private static void check(String text) throws SAXException, IOException {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory
          .newSAXParser()
          .parse(
              new InputSource(new StringReader(text)),
              new DefaultHandler() {
                @Override
                public InputSource resolveEntity(String publicId, String systemId) {
                  return new InputSource(new StringReader(""));
                }
              });
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
