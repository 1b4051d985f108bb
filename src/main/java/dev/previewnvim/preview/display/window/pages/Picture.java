package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.MediaTypes;
import java.awt.Graphics2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** An image file that is shown as one page. Thread-safe. */
public interface Picture {
  /**
   * Decodes a picture that is in memory.
   *
   * @throws Refusal if the content is no picture, or exceeds a limit
   */
  static Picture of(byte[] content, boolean isSvg) throws IOException {
    return isSvg
        ? new SvgPicture(content)
        : new RasterPicture(
            () -> new MemoryCacheImageInputStream(new ByteArrayInputStream(content)));
  }

  static Picture of(Path file) throws IOException {
    if (!MediaTypes.of(FilePaths.name(file)).equals(MediaTypes.SVG)) {
      return new RasterPicture(() -> new FileImageInputStream(Disk.forLibrary(file)));
    }
    return new SvgPicture(Disk.bytes(file));
  }

  PageSize size();

  /**
   * Draws the picture. {@code graphics} is already scaled to the picture's units, and clipped to
   * the wanted part.
   */
  void draw(Graphics2D graphics) throws IOException;

  default PageText text() {
    return PageText.NONE;
  }
}
