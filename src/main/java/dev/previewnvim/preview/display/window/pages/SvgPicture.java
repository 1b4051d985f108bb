package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.parser.resources.ResourcePolicy;
import com.github.weisj.jsvg.parser.resources.impl.SynchronousResourceLoader;
import com.github.weisj.jsvg.renderer.NullPlatformSupport;
import com.github.weisj.jsvg.view.ViewBox;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.files.PictureLimits;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.web.Urls;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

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

  /** Estimates of the memory that parsing takes. */
  private static final int BYTES_PER_CHARACTER = 8;

  private static final int BYTES_PER_TAG = 1000;

  /**
   * The reason why an embedded picture was refused, or null. The exception is stored here, since
   * JSVG would swallow it if it were thrown during parsing.
   */
  private @Nullable Refusal refusal;

  private final String source;
  private final SVGDocument document;
  private final PageSize size;

  SvgPicture(byte[] content) {
    HeapGuard.require((long) content.length * BYTES_PER_CHARACTER);
    String text = SourceText.decode(content);
    HeapGuard.require(
        (long) text.length() * BYTES_PER_CHARACTER
            + (long) CharMatcher.is('<').countIn(text) * BYTES_PER_TAG);
    source = WebSvg.simplified(text);
    LoaderContext context =
        LoaderContext.builder()
            .externalResourcePolicy(ResourcePolicy.DENY_EXTERNAL)
            .documentLimits(LIMITS)
            .resourceLoader(
                (svg, uri) -> {
                  refusal = refusal == null ? refusalOf(uri) : refusal;
                  return refusal == null
                      ? new SynchronousResourceLoader().loadImage(svg, uri)
                      : null;
                })
            .build();
    // Drop the XML declaration: the text is already decoded, so the encoding it names may be wrong.
    byte[] bytes = source.replaceFirst("^\\s*<\\?xml[^>]*>", "").getBytes(UTF_8);
    SVGDocument loaded = new SVGLoader().load(new ByteArrayInputStream(bytes), null, context);
    if (refusal != null) {
      throw refusal;
    }
    if (loaded == null) {
      throw new Refusal("it is no well-formed SVG, or has over 500,000 shapes");
    }
    document = loaded;
    size = PageSize.of(loaded.size().width, loaded.size().height);
  }

  /** Returns a refusal if {@code uri} embeds a picture that is too large to decode. */
  private static @Nullable Refusal refusalOf(URI uri) throws IOException {
    if (!"data".equals(uri.getScheme())) {
      return null;
    }
    try (ImageInputStream in =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(Urls.contentOf(uri.toString())))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (readers.hasNext()) {
        ImageReader reader = readers.next();
        try {
          reader.setInput(in, true, true);
          PictureLimits.require(reader.getWidth(0), reader.getHeight(0));
          HeapGuard.require((long) reader.getWidth(0) * reader.getHeight(0) * Long.BYTES);
        } finally {
          reader.dispose();
        }
      }
      return null;
    } catch (Refusal e) {
      return e;
    } catch (IllegalArgumentException e) {
      throw new IOException("an embedded picture is damaged", e);
    }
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
