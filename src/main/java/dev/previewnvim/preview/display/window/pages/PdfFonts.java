package dev.previewnvim.preview.display.window.pages;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.display.window.graphics.BundledFont;
import dev.previewnvim.preview.web.Assets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.cff.CFFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fonts that a PDF names but does not embed. The jar contains most of the standard PDF
 * fonts. Other fonts need a list of the system's fonts, which can take many seconds to build. A
 * page does not wait for that list: it is drawn with a fallback font, and again once the list is
 * ready.
 */
final class PdfFonts implements FontMapper {
  private static final Pattern STANDARD =
      Pattern.compile(
          "(Times|Courier)(?:-Roman|-(Bold)?(Italic|Oblique)?)?|Symbol|ZapfDingbats|(Helvetica)");
  private static final long WAIT_MILLIS = 100;
  private static final PdfFonts INSTANCE = new PdfFonts(FontMappers.instance());

  private final FontMapper system;
  private final CompletableFuture<Boolean> listed = new CompletableFuture<>();
  private final AtomicBoolean listing = new AtomicBoolean();
  private final Map<String, FontBoxFont> bundled = new ConcurrentHashMap<>();
  private final Supplier<TrueTypeFont> fallback = Suppliers.memoize(BundledFont::read);
  private final CompletableFuture<Boolean> usedFallback = new CompletableFuture<>();

  private PdfFonts(FontMapper system) {
    this.system = system;
    var unused = listed.runAfterBoth(usedFallback, FontListeners::announce);
  }

  /**
   * Makes PDFBox use this font mapper, and store its font list in {@code cache} instead of the home
   * folder.
   */
  static void install(Path cache) {
    System.setProperty("pdfbox.fontcache", cache.toString());
    FontMappers.set(INSTANCE);
  }

  private boolean isListed() {
    if (listing.compareAndSet(false, true)) {
      Thread thread = new Thread(this::list, "fonts");
      thread.setDaemon(true);
      thread.start();
      listed.copy().completeOnTimeout(false, WAIT_MILLIS, TimeUnit.MILLISECONDS).join();
    }
    boolean ready = listed.isDone();
    if (!ready) {
      usedFallback.complete(true);
    }
    return ready;
  }

  private void list() {
    try {
      system.getFontBoxFont("Helvetica-Bold", null);
    } finally {
      listed.complete(true);
    }
  }

  @Override
  public FontMapping<FontBoxFont> getFontBoxFont(@Nullable String name, PDFontDescriptor about) {
    Matcher standard = STANDARD.matcher(String.valueOf(name));
    if (standard.matches()) {
      return new FontMapping<>(
          standard.group(4) != null
              ? fallback.get()
              : bundled.computeIfAbsent(fileOf(standard), PdfFonts::readBundled),
          false);
    }
    return isListed()
        ? system.getFontBoxFont(name, about)
        : new FontMapping<>(fallback.get(), true);
  }

  @Override
  public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor about) {
    return isListed()
        ? system.getTrueTypeFont(name, about)
        : new FontMapping<>(fallback.get(), true);
  }

  @Override
  public CIDFontMapping getCIDFont(String name, PDFontDescriptor about, PDCIDSystemInfo script) {
    return isListed()
        ? system.getCIDFont(name, about, script)
        : new CIDFontMapping(null, fallback.get(), true);
  }

  private static String fileOf(Matcher standard) {
    if (standard.group(1) == null) {
      return standard.group().replace("Zapf", "");
    }
    return (standard.group(1).equals("Times") ? "Serif" : "Fixed")
        + (standard.group(2) == null ? "" : "Bold")
        + (standard.group(3) == null ? "" : "Italic");
  }

  /**
   * Reads one of the standard fonts that PDF.js ships. They are in Compact Font Format, despite
   * their {@code .pfb} extension.
   */
  private static FontBoxFont readBundled(String name) {
    byte[] font = Assets.read("pdfjs/standard_fonts/Foxit" + name + ".pfb").orElseThrow();
    try {
      return new CFFParser().parse(new RandomAccessReadBuffer(font)).get(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
