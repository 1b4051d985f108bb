package dev.previewnvim.preview.display.window.pages;

/** Makes the tiles that tests draw. */
public final class TestTiles {
  private TestTiles() {}

  /**
   * Returns a tile of a page of the usual size, which is neither trimmed, turned nor recoloured.
   */
  public static Tile plain(int page, double scale, int x, int y, int width, int height) {
    return new Tile(Framing.whole(page, PageSize.DEFAULT), null, scale, x, y, width, height);
  }
}
