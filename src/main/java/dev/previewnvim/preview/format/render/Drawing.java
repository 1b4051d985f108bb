package dev.previewnvim.preview.format.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A diagram's pages, or why it has none.
 *
 * @param pages as SVG
 * @param error empty if it was drawn
 * @param line of the error, from the start of the diagram's source
 * @param versions of the files that it was made from
 */
public record Drawing(List<String> pages, String error, int line, Map<Path, String> versions) {
  public static Drawing of(List<String> pages, Map<Path, String> versions) {
    return new Drawing(pages, "", 0, versions);
  }

  /** An {@code <img>} for each page. */
  public String images() {
    StringBuilder images = new StringBuilder();
    for (String svg : pages) {
      String url = Urls.data(MediaTypes.SVG + ";charset=utf-8", svg.getBytes(UTF_8));
      images.append("<img src=\"").append(url).append("\" alt=\"Diagram\">");
    }
    return images.toString();
  }

  public static Drawing broken(String error, int line, Map<Path, String> versions) {
    return new Drawing(List.of(), error, line, versions);
  }

  /** Notes its inputs, pages and error, given the document's line at which its source starts. */
  public void note(int start, RenderPass pass) {
    pass.inputs.addAll(versions.keySet());
    pages.forEach(svg -> pass.drawn.add(new Content.Drawn(start, svg)));
    if (!error.isEmpty()) {
      pass.report(start + line, Severity.ERROR, error);
    }
  }

  /** Takes the line of its block at which its source starts. */
  public String figure(String kind, int start) {
    return error.isEmpty()
        ? Markup.picture(kind, images(), start)
        : Markup.broken(kind, error, start);
  }

  /** The SVG files in a folder, whose names are their numbers. */
  public static List<String> pagesIn(Path folder) {
    return Disk.list(folder).stream()
        .filter(file -> FilePaths.extension(file).equals("svg"))
        .sorted(Comparator.comparing(file -> FilePaths.name(file).length()))
        .map(file -> new String(Disk.bytes(file), UTF_8))
        .toList();
  }

  /** For a program that read only this source, and may name a line outside it. */
  public static Drawing brokenIn(String source, String error, int line) {
    int last = CharMatcher.is('\n').countIn(source.stripTrailing());
    return broken(error, Math.max(0, Math.min(line, last)), Map.of());
  }
}
