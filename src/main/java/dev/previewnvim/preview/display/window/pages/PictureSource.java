package dev.previewnvim.preview.display.window.pages;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.awt.Graphics2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Pages that are each a separate image file. The most recently used images are kept decoded. */
final class PictureSource implements PageSource {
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
  public void draw(int page, Graphics2D graphics, TimeLimit limit) throws IOException {
    picture(page).draw(graphics);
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
