package dev.previewnvim.bench;

import java.awt.image.Raster;
import java.io.IOException;
import java.util.List;

/** Records the pictures that a display shows, to be examined after the timed work. */
interface Screen {
  /** A picture, and when it was shown, in milliseconds on the system's clock. */
  record Shot(double time, Raster picture) {}

  /** Returns what has been shown since the last call, in order. */
  List<Shot> take() throws IOException;
}
