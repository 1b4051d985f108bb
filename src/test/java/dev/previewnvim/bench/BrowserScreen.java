package dev.previewnvim.bench;

import com.microsoft.playwright.Page;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The PDF pages that are in view in the browser, at a third of their size. */
final class BrowserScreen implements Screen {
  /**
   * Copies the visible part of the pages after each change of a canvas and each scroll. The time is
   * read after the copy, since the browser may put off a canvas's drawing until it is used.
   */
  private static final String RECORDER =
      """
      () => {
        window.shots = [];
        const [width, height] = [innerWidth, innerHeight].map((side) => Math.floor(side / 3));
        const copy = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
        copy.imageSmoothingEnabled = false;
        const shoot = () => {
          copy.clearRect(0, 0, width, height);
          for (const canvas of document.querySelectorAll('.pdf-sheet canvas')) {
            const box = canvas.getBoundingClientRect();
            if (box.bottom <= 0 || box.top >= innerHeight) continue;
            copy.drawImage(canvas, box.x / 3, box.y / 3, box.width / 3, box.height / 3);
          }
          const pixels = copy.getImageData(0, 0, width, height);
          shots.push({ time: Date.now(), pixels });
        };
        const { drawImage } = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.drawImage = function (...parts) {
          drawImage.apply(this, parts);
          queueMicrotask(() => {
            const { top, bottom } = this.canvas.getBoundingClientRect();
            if (bottom > 0 && top < innerHeight) shoot();
          });
        };
        addEventListener('scroll', shoot, true);
      }
      """;

  private static final String TAKE =
      """
      () => shots.splice(0).map(({ time, pixels: { width, data } }) => {
        let reds = '';
        for (let at = 0; at < data.length; at += 4) reds += String.fromCharCode(data[at]);
        return [time, width, btoa(reds)];
      })
      """;

  private final Page page;

  BrowserScreen(Page page) {
    this.page = page;
    page.locator(".pdf-sheet canvas").first().waitFor();
    page.evaluate(RECORDER);
  }

  @Override
  public List<Shot> take() {
    List<Shot> shots = new ArrayList<>();
    for (Object each : (List<?>) page.evaluate(TAKE)) {
      List<?> fields = (List<?>) each;
      int width = ((Number) fields.get(1)).intValue();
      byte[] reds = Base64.getDecoder().decode((String) fields.get(2));
      int height = reds.length / width;
      WritableRaster picture =
          new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY).getRaster();
      picture.setDataElements(0, 0, width, height, reds);
      shots.add(new Shot(((Number) fields.get(0)).doubleValue(), picture));
    }
    return shots;
  }
}
