package dev.previewnvim.preview.display.outside.viewers;

import java.util.Map;
import java.util.Optional;

/** The viewers that {@code open} can name. */
public final class Viewers {
  private static final Map<String, Viewer> BY_NAME =
      Map.of(
          "zathura", new Zathura(),
          "sioyek", new Sioyek(),
          "okular", new Okular(),
          "qpdfview", new Qpdfview(),
          "skim", new Skim(),
          "sumatra", new Sumatra(),
          "mupdf", new Mupdf());

  private Viewers() {}

  public static Optional<Viewer> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }
}
