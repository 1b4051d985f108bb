package dev.previewnvim.preview.display.window.pages;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Pages that are each a separate image file. The most recently used images are kept decoded. */
final class PictureSource implements PageSource {
  private static final double SURVEY_PIXELS = 600;

  private final List<Path> files;
  private final Cache<Integer, Picture> decoded =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(3).build();

  /** Decodes the first file right away, so that a file that is not an image is rejected early. */
  PictureSource(List<Path> files) throws IOException {
    this.files = files;
    var unused = picture(1);
  }

  private Picture picture(int page) throws IOException {
    Picture picture = decoded.getIfPresent(page);
    if (picture == null) {
      picture = Picture.of(files.get(page - 1));
      decoded.put(page, picture);
    }
    return picture;
  }

  @Override
  public int count() {
    return files.size();
  }

  @Override
  public PageSize size(int page) throws IOException {
    return picture(page).size();
  }

  @Override
  public void draw(int page, Graphics2D graphics, @Nullable PhotoMask photographs, TimeLimit limit)
      throws IOException {
    picture(page).draw(graphics);
  }

  /** A raster picture is printed all over. An SVG is drawn at a small size to find its print. */
  @Override
  public PageSurvey survey(int page, TimeLimit limit) throws IOException {
    PageSize size = size(page);
    if (size.inPixels()) {
      return PageSurvey.allOver(size);
    }
    double scale = SURVEY_PIXELS / Math.max(size.width(), size.height());
    int width = PageSize.pixels(size.width(), scale);
    int height = PageSize.pixels(size.height(), scale);
    var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setClip(0, 0, width, height);
    graphics.scale(scale, scale);
    picture(page).draw(graphics);
    PrintProfile rows = new PrintProfile(size);
    BitmapPrint.ofDrawing(image, AffineTransform.getScaleInstance(1 / scale, 1 / scale))
        .forEach(box -> rows.add(box, true));
    return rows.survey(false, OptionalInt.empty());
  }

  @Override
  public PageText text(int page, TimeLimit limit) throws IOException {
    return picture(page).text();
  }

  @Override
  public void releaseMemory() {
    decoded.invalidateAll();
  }
}
