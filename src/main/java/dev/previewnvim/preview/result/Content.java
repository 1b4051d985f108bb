package dev.previewnvim.preview.result;

import com.google.common.collect.ImmutableSet;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.MediaTypes;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a result has to show. */
public sealed interface Content {
  /** The terms in which a display says what it takes. */
  enum Kind {
    BLOCKS,
    /** Blocks that are SVG pages too. */
    DRAWINGS,
    HTML,
    HTML_FILE,
    PDF,
    SVG,
    RASTER,
    OTHER_FILE,
    TABLES;

    /** Those that need no browser to be drawn. */
    public static final ImmutableSet<Kind> PAGED = ImmutableSet.of(DRAWINGS, PDF, SVG, RASTER);
  }

  Kind kind();

  /**
   * HTML without scripts, which becomes part of our own page. The style sheet is the user's.
   *
   * @param pages the same as pictures, if the host draws all of it; empty if one is broken
   * @param root the folder that the URLs of files start from, or null for the project's
   */
  record Blocks(
      Layout layout,
      List<Block> blocks,
      String css,
      @Nullable List<Drawn> pages,
      @Nullable Path root)
      implements Content {
    public Blocks(Layout layout, List<Block> blocks, String css) {
      this(layout, blocks, css, null, null);
    }

    @Override
    public Kind kind() {
      return pages == null ? Kind.BLOCKS : Kind.DRAWINGS;
    }
  }

  /** A page of a diagram whose source starts at that line. */
  record Drawn(int line, String svg) {}

  /**
   * A whole HTML document, which may run scripts and so is shown in a frame.
   *
   * @param versions differs whenever a file that the document loads has changed
   */
  record Html(String html, List<String> versions, String css) implements Content {
    @Override
    public Kind kind() {
      return Kind.HTML;
    }
  }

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

  /** Tables, which are read only as a display asks for them. */
  record Tables(Database database) implements Content {
    @Override
    public Kind kind() {
      return Kind.TABLES;
    }
  }

  /** Blocks stand in a column of text, across the window, or as the pieces of one listing. */
  enum Layout {
    PROSE,
    PICTURES,
    LISTING
  }
}
