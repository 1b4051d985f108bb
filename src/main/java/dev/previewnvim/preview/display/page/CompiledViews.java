package dev.previewnvim.preview.display.page;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Content.Layout;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses how the page shows a compiler's output, by its file type. Runs on a worker thread. */
final class CompiledViews {
  private static final int MAX_TEXT_BYTES = 1 << 20;

  private CompiledViews() {}

  /**
   * Returns the page state that shows a compiler's output.
   *
   * @param copies the content of each file of {@code written}, in the same order
   */
  static PageState of(
      Content.Written written,
      SourceMap map,
      List<byte[]> copies,
      String css,
      DisplayContext context) {
    Path file = written.files().get(0);
    byte[] first = copies.get(0);
    String name = nameOf(file, first);
    return switch (written.kind()) {
      case HTML_FILE -> {
        // An HTML file outside the project is served as if it were in the main file's folder, so
        // that its relative links to images work.
        boolean allowed = new ProjectFiles(context.root()).nameOf(file).isPresent();
        Path place = allowed ? file : context.main().resolveSibling(FilePaths.name(file));
        // Use a new version each time to force a reload: the files that the HTML loads may have
        // changed even if the HTML has not.
        List<String> versions = List.of("" + System.nanoTime());
        yield PageState.of(new Content.Html(Markup.decode(first), versions, css), map, place);
      }
      case PDF -> new PageState(new PageState.Pdf(name, null), css, map, Map.of(name, first));
      case SVG, RASTER -> pictures(written.files(), copies, css);
      default ->
          blocks(
              Layout.PROSE,
              List.of(new Block(0, other(file, name, first))),
              css,
              Map.of(name, first));
    };
  }

  private static PageState pictures(List<Path> pages, List<byte[]> copies, String css) {
    Map<String, byte[]> files = new HashMap<>();
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < pages.size(); i++) {
      String name = nameOf(pages.get(i), copies.get(i));
      files.put(name, copies.get(i));
      String image = "<img src=\"" + url(name) + "\" alt=\"Page " + (i + 1) + "\">";
      blocks.add(new Block(0, Markup.picture("paper", image, 0)));
    }
    return blocks(Layout.PICTURES, blocks, css, files);
  }

  /** Returns the HTML for a file of any other type: a listing for text, or else a download link. */
  private static String other(Path file, String name, byte[] content) {
    if (content.length <= MAX_TEXT_BYTES) {
      String text = SourceText.decode(content);
      if (text.chars().noneMatch(c -> c < '\b')) {
        return Markup.code(FilePaths.extension(file), text, 0);
      }
    }
    return "<p class=\"download\">A browser cannot show this result. <a download href=\""
        + url(name)
        + "\">Download "
        + Markup.escape(FilePaths.name(file))
        + "</a></p>";
  }

  private static PageState blocks(
      Layout layout, List<Block> blocks, String css, Map<String, byte[]> files) {
    PageState.View view = new PageState.Blocks(new Content.Blocks(layout, blocks, css));
    return new PageState(view, css, SourceMap.NONE, files);
  }

  /**
   * Returns the name under which a file is served. The name includes a hash of the content, so that
   * the browser does not reload an unchanged file.
   */
  private static String nameOf(Path file, byte[] content) {
    return Hashing.farmHashFingerprint64().hashBytes(content) + "/" + FilePaths.name(file);
  }

  static String url(String name) {
    return "result/" + Urls.encode(name);
  }
}
