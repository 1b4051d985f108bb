package dev.previewnvim.preview.result;

import com.google.common.collect.ImmutableSet;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.MediaTypes;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a build's result that a display shows. */
public sealed interface Content {
  /** The kinds of content. A display declares which kinds it can show. */
  enum Kind {
    BLOCKS,
    /** HTML blocks that are also available as SVG pages. */
    DRAWINGS,
    HTML,
    HTML_FILE,
    PDF,
    SVG,
    RASTER,
    OTHER_FILE,
    TABLES;

    /** The kinds that can be drawn without a browser. */
    public static final ImmutableSet<Kind> PAGED = ImmutableSet.of(DRAWINGS, PDF, SVG, RASTER);
  }

  Kind kind();

  /**
   * HTML without scripts, which is inserted into our own preview page.
   *
   * @param css the user's style sheet
   * @param pages the same content as pictures if the host can draw all of it, else null. The list
   *     is empty if one of the pictures is broken.
   * @param root the folder that file URLs are relative to, or null for the project's root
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

  /** One page of a diagram, as SVG. The diagram's source starts at {@code line}. */
  record Drawn(int line, String svg) {}

  /**
   * A complete HTML document. It may run scripts, and is therefore shown in an iframe.
   *
   * @param versions changes whenever a file that the document loads has changed
   */
  record Html(String html, List<String> versions, String css) implements Content {
    @Override
    public Kind kind() {
      return Kind.HTML;
    }
  }

  /**
   * The files that a compiler wrote: the main output, followed by any further pages. They stay
   * complete until the next build starts.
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

  /** The tables of a database. Their rows are read only when a display asks for them. */
  record Tables(Database database) implements Content {
    @Override
    public Kind kind() {
      return Kind.TABLES;
    }
  }

  /**
   * How blocks are laid out: as a column of text, as pictures across the whole window, or as
   * consecutive parts of a single code listing.
   */
  enum Layout {
    PROSE,
    PICTURES,
    LISTING
  }
}
