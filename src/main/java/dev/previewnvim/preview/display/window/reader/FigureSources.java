package dev.previewnvim.preview.display.window.reader;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.LinkedFile;
import dev.previewnvim.preview.display.window.graphics.Png;
import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.editor.view.ReaderGeometry;
import dev.previewnvim.preview.files.PictureLimits;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.HeadlessBrowser;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import dev.previewnvim.preview.web.WidgetShots;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Connection;
import org.jsoup.HttpStatusException;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/**
 * Gets the pictures of figures: from files, from data URLs, from the web and from the browser. It
 * blocks.
 */
final class FigureSources {
  /**
   * A picture as it was read or drawn.
   *
   * @param density the number of its pixels for each CSS pixel
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Original(byte[] content, boolean isSvg, double density) {}

  /**
   * A figure's picture, or else the reason why it has none. The reason is empty if it is reported
   * elsewhere, as a diagram's syntax error is.
   */
  record Found(@Nullable Original original, String error) {}

  /** The height in CSS pixels that a line of the terminal stands for. */
  static final double LINE_HEIGHT = 19;

  private static final int WEB_TIMEOUT_MILLIS = 15_000;

  private FigureSources() {}

  static boolean isOnWeb(Figure figure) {
    return figure.kind() != Figure.Kind.WIDGET && Urls.scheme(figure.source()).matches("https?");
  }

  /** Reads the picture that a figure's URL names. */
  static Found read(Figure figure, ReaderContent content) {
    String url = figure.source();
    try {
      if (url.startsWith(ReaderContent.FILE)) {
        Path file = LinkedFile.find(ReaderContent.nameOf(url), content.files());
        PictureLimits.requireSmallFile(Disk.size(file));
        return found(Disk.readAll(file), MediaTypes.of(FilePaths.name(file)));
      } else if (url.startsWith("data:") && url.contains(",")) {
        return found(Urls.contentOf(url), url.substring(0, url.indexOf(',')));
      } else if (isOnWeb(figure)) {
        Connection.Response response =
            Jsoup.connect(url)
                .ignoreContentType(true)
                .timeout(WEB_TIMEOUT_MILLIS)
                .maxBodySize(Disk.MAX_BYTES + 1)
                .execute();
        PictureLimits.requireSmallFile(response.bodyAsBytes().length);
        return found(response.bodyAsBytes(), String.valueOf(response.contentType()));
      }
      return new Found(null, url.isEmpty() ? "" : "its address cannot be loaded");
    } catch (Refusal e) {
      return new Found(null, String.valueOf(e.getMessage()));
    } catch (HttpStatusException e) {
      return new Found(null, "the server answered with the error " + e.getStatusCode());
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      return new Found(null, "it cannot be loaded: " + e.getMessage());
    }
  }

  private static Found found(byte[] content, String type) {
    return new Found(new Original(content, type.contains(MediaTypes.SVG), 1), "");
  }

  /**
   * Has the browser draw formulas and diagrams.
   *
   * @param macros the TeX of the document's formulas that define macros
   * @throws Refusal if there is no browser, or it fails
   */
  static List<Found> draw(
      List<Figure> widgets,
      List<String> macros,
      ReaderGeometry look,
      DisplayContext context,
      Runner runner) {
    List<String> html = widgets.stream().map(Figure::source).toList();
    // A picture that is shown in a window of its own can be zoomed, so it gets more pixels.
    double density = look.showsPictures() ? look.cellHeight() / LINE_HEIGHT : 3;
    try {
      List<WidgetShots.Shot> shots =
          new HeadlessBrowser(context.project(), runner)
              .photograph(macros, html, look.dark(), look.foreground(), density);
      List<Found> found = new ArrayList<>();
      for (WidgetShots.Shot shot : shots) {
        BufferedImage image = shot.image();
        found.add(
            new Found(
                image == null ? null : new Original(Png.withAlpha(image), false, density),
                shot.error()));
      }
      return found;
    } catch (IOException e) {
      throw new Refusal("the browser failed: " + e.getMessage());
    }
  }
}
