package dev.previewnvim.preview.display.window.reader;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.layout.DocumentBlocks;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.Urls;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * A result as blocks for the layout. The URL of each project file in them has the form {@code
 * file/NAME?VERSION}, where the name is relative to the project's root.
 */
record ReaderContent(List<Block> blocks, SourceMap map, Path root) {
  static final String FILE = "file/";

  /** The limit on a compiler's HTML file, which may have its pictures embedded. */
  private static final long MAX_BYTES = 200L << 20;

  /**
   * Reads a result's content. Blocks, unless the content is in memory.
   *
   * @throws Refusal if the content cannot be shown
   */
  static ReaderContent of(Result result, DisplayContext context) {
    Content content = requireNonNull(result.content());
    if (content instanceof Content.Blocks own) {
      List<Block> blocks =
          own.layout() == Content.Layout.LISTING ? asOneListing(own.blocks()) : own.blocks();
      return new ReaderContent(
          blocks, result.sourceMap(), requireNonNullElse(own.root(), context.root()));
    }
    ProjectFiles files = new ProjectFiles(context.root());
    Path file =
        content instanceof Content.Written written ? written.files().get(0) : context.main();
    // HTML that was written outside the project finds its pictures beside the main file.
    Path folder =
        FilePaths.real(FilePaths.folder(files.nameOf(file).isPresent() ? file : context.main()));
    try {
      String html = content instanceof Content.Html whole ? whole.html() : read(file);
      return new ReaderContent(
          DocumentBlocks.of(html, url -> locate(url, folder, files)),
          result.sourceMap(),
          context.root());
    } catch (IOException | Limits.Exceeded e) {
      throw new Refusal(FilePaths.name(file) + " cannot be shown: " + e.getMessage());
    }
  }

  private static List<Block> asOneListing(List<Block> blocks) {
    return blocks.stream()
        .map(
            block ->
                new Block(
                    block.line(), block.html().replaceFirst("^<pre", "<pre class=\"untitled\"")))
        .toList();
  }

  private static String read(Path file) throws IOException {
    if (Disk.size(file) > MAX_BYTES) {
      throw new IOException("it is over " + (MAX_BYTES >> 20) + " MB");
    }
    HeapGuard.require(8 * Disk.size(file));
    return Markup.decode(Disk.readAll(file));
  }

  private static String locate(String url, Path folder, ProjectFiles files) {
    if (!Urls.isLocal(url) || url.startsWith("file:")) {
      return url;
    }
    String path = Urls.decode(Urls.path(url));
    Path target =
        (path.startsWith("/")
                ? FilePaths.resolve(files.root(), path.substring(1))
                : FilePaths.resolve(folder, path))
            .map(Path::normalize)
            .filter(file -> Objects.equals(file.getRoot(), files.root().getRoot()))
            .orElse(null);
    if (target == null) {
      return "";
    }
    String version = target.startsWith(files.root()) ? LinkedFiles.version(target) : "";
    return FILE
        + Urls.encode(FilePaths.slashed(files.root().relativize(target)))
        + "?"
        + version
        + fragmentOf(url);
  }

  /** Returns a URL's fragment with its {@code #}, or an empty string. */
  static String fragmentOf(String url) {
    return url.indexOf('#') < 0 ? "" : url.substring(url.indexOf('#'));
  }

  /** Returns the name in a URL that starts with {@link #FILE}. */
  static String nameOf(String url) {
    return Urls.decode(Urls.path(url).substring(FILE.length()));
  }

  /** Returns the files that the document may show or link to. Blocks. */
  ProjectFiles files() {
    return new ProjectFiles(root);
  }
}
