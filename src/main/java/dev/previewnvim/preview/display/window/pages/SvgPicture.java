package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.parser.resources.ResourcePolicy;
import com.github.weisj.jsvg.renderer.NullPlatformSupport;
import com.github.weisj.jsvg.view.ViewBox;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;

/** An SVG image. Drawing it loads no other file, and nothing from the network. */
final class SvgPicture implements Picture {
  /**
   * Raised limits for JSVG. A typeset page has a path for each letter, which is far more than JSVG
   * allows by default.
   */
  private static final DocumentLimits LIMITS = new DocumentLimits(200, 15, 500_000);

  /**
   * JSVG's logger, which is turned off because it reports every unknown property. This field keeps
   * the logger, and with it that setting, from being garbage-collected.
   */
  private static final java.util.logging.Logger JSVG_LOGGER =
      java.util.logging.Logger.getLogger("com.github.weisj.jsvg");

  static {
    JSVG_LOGGER.setLevel(java.util.logging.Level.OFF);
  }

  private final String source;
  private final SVGDocument document;
  private final PageSize size;

  SvgPicture(Path file) {
    source = WebSvg.simplified(SourceText.decode(Disk.bytes(file)));
    LoaderContext context =
        LoaderContext.builder()
            .externalResourcePolicy(ResourcePolicy.DENY_EXTERNAL)
            .documentLimits(LIMITS)
            .build();
    // Drop the XML declaration: the text is already decoded, so the encoding it names may be wrong.
    byte[] bytes = source.replaceFirst("^\\s*<\\?xml[^>]*>", "").getBytes(UTF_8);
    SVGDocument loaded = new SVGLoader().load(new ByteArrayInputStream(bytes), null, context);
    if (loaded == null) {
      throw new Refusal("it is no well-formed SVG, or has over 500,000 shapes");
    }
    document = loaded;
    size = PageSize.of(loaded.size().width, loaded.size().height);
  }

  @Override
  public PageSize size() {
    return size;
  }

  @Override
  public synchronized void draw(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    ViewBox bounds = new ViewBox((float) size.width(), (float) size.height());
    document.renderWithPlatform(NullPlatformSupport.INSTANCE, graphics, bounds);
  }

  @Override
  public PageText text() {
    ViewBox box = document.viewBox();
    double scale = Math.min(size.width() / box.width, size.height() / box.height);
    AffineTransform toPage = AffineTransform.getScaleInstance(scale, scale);
    toPage.translate(-box.x, -box.y);
    return SvgText.of(Jsoup.parse(source, Parser.xmlParser()), toPage);
  }
}
