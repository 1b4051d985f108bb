package dev.previewnvim.preview.result;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.MediaTypes;
import java.nio.file.Path;
import java.util.List;

/** What a result has to show. */
public sealed interface Content {
  /** The terms in which a display says what it takes. */
  enum Kind {
    BLOCKS,
    HTML,
    HTML_FILE,
    PDF,
    SVG,
    RASTER,
    OTHER_FILE
  }

  default Kind kind() {
    return this instanceof Blocks ? Kind.BLOCKS : Kind.HTML;
  }

  /** HTML without scripts, which becomes part of our own page. The style sheet is the user's. */
  record Blocks(Layout layout, List<Block> blocks, String css) implements Content {}

  /**
   * A whole HTML document, which may run scripts and so is shown in a frame.
   *
   * @param versions differs whenever a file that the document loads has changed
   */
  record Html(String html, List<String> versions, String css) implements Content {}

  /**
   * The file that a compiler wrote, then any further pages. They are whole until the next build.
   */
  record Written(List<Path> files) implements Content {
    @Override
    public Kind kind() {
      String type = MediaTypes.of(FilePaths.name(files.get(0)));
      return switch (type) {
        case MediaTypes.HTML -> Kind.HTML_FILE;
        case MediaTypes.PDF -> Kind.PDF;
        case MediaTypes.SVG -> Kind.SVG;
        default -> type.startsWith("image/") ? Kind.RASTER : Kind.OTHER_FILE;
      };
    }
  }

  /** Blocks stand in a column of text, or across the window. */
  enum Layout {
    PROSE,
    PICTURES
  }
}
