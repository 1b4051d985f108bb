package dev.previewnvim.preview.web;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.render.Block;
import dev.previewnvim.preview.render.Bounds;
import dev.previewnvim.preview.render.Content;
import dev.previewnvim.preview.render.Content.Layout;
import dev.previewnvim.preview.render.Markup;
import dev.previewnvim.preview.render.MediaTypes;
import dev.previewnvim.preview.render.Urls;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.SourceText;
import dev.previewnvim.preview.viewer.PdfSync;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses how a compiler's result is shown, by its type. Runs on a worker. */
final class CompiledViews {
  private static final int MAX_TEXT_BYTES = 1 << 20;

  private CompiledViews() {}

  /** Takes the content of each of the result's files. */
  static Shown of(Result.Compiled result, List<byte[]> copies, String css, Stage stage) {
    Path file = result.file();
    byte[] first = copies.get(0);
    String type = MediaTypes.of(FilePaths.name(file));
    if (type.equals(MediaTypes.HTML)) {
      // A result that lies out of bounds stands beside its source, where its images are.
      boolean allowed = new Bounds(stage.root()).nameOf(file).isPresent();
      Path place = allowed ? file : stage.main().resolveSibling(FilePaths.name(file));
      // The files that it loads may have changed even where its own bytes have not.
      Content.Html html = new Content.Html(Framing.decode(first), List.of("" + System.nanoTime()));
      return new Shown(
          new Shown.Frame(html, place), css, TextSearch.in(result, stage.main()), Map.of());
    }
    String name = nameOf(file, first);
    if (type.equals(MediaTypes.PDF)) {
      PdfSync sync = PdfSync.of(result, stage.main());
      Locator locator = new Locator(sync::forward, sync::inverse);
      return new Shown(new Shown.Pdf(name), css, locator, Map.of(name, first));
    }
    if (type.startsWith("image/")) {
      return pictures(result.files(), copies, css);
    }
    Block block = new Block(0, other(file, name, first));
    return blocks(Layout.PROSE, List.of(block), css, Map.of(name, first));
  }

  private static Shown pictures(List<Path> pages, List<byte[]> copies, String css) {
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

  /** Text is shown as a listing, and the rest is offered for download. */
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

  private static Shown blocks(
      Layout layout, List<Block> blocks, String css, Map<String, byte[]> files) {
    Shown.View view = new Shown.Blocks(new Content.Blocks(layout, blocks));
    return new Shown(view, css, Locator.NONE, files);
  }

  /** By content, so that a page that came out the same is not loaded again. */
  private static String nameOf(Path file, byte[] content) {
    return Hashing.farmHashFingerprint64().hashBytes(content) + "/" + FilePaths.name(file);
  }

  static String url(String name) {
    return "result/" + Urls.encode(name);
  }
}
