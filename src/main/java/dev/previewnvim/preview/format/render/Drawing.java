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
 * The pages of a drawn diagram, or the error that prevented drawing.
 *
 * @param pages the SVG of each page
 * @param error the error message, or "" if the diagram was drawn
 * @param line the error's line, counted from the start of the diagram's source
 * @param versions the version of each file that the diagram read
 */
public record Drawing(List<String> pages, String error, int line, Map<Path, String> versions) {
  public static Drawing of(List<String> pages, Map<Path, String> versions) {
    return new Drawing(pages, "", 0, versions);
  }

  /** Returns HTML with an {@code <img>} for each page. */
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

  /**
   * Adds this drawing's input files, pages and error to {@code pass}.
   *
   * @param start the document's line at which the diagram's source starts
   */
  public void addTo(int start, RenderPass pass) {
    pass.inputs.addAll(versions.keySet());
    pages.forEach(svg -> pass.drawn.add(new Content.Drawn(start, svg)));
    if (!error.isEmpty()) {
      pass.report(start + line, Severity.ERROR, error);
    }
  }

  /**
   * Returns the HTML figure that shows the pages or the error.
   *
   * @param start the line at which the diagram's source starts, counted from the start of the
   *     top-level block that contains the diagram
   */
  public String figure(String kind, int start) {
    return error.isEmpty()
        ? Markup.picture(kind, images(), start)
        : Markup.broken(kind, error, start);
  }

  /** Reads the SVG files in {@code folder}, which are named by page number, in page order. */
  public static List<String> pagesIn(Path folder) {
    return Disk.list(folder).stream()
        .filter(file -> FilePaths.extension(file).equals("svg"))
        .sorted(Comparator.comparing(file -> FilePaths.name(file).length()))
        .map(file -> new String(Disk.bytes(file), UTF_8))
        .toList();
  }

  /**
   * Returns a failed drawing that read no files. The line is clamped to {@code source}, since a
   * program may report a line outside the source.
   */
  public static Drawing brokenIn(String source, String error, int line) {
    int last = CharMatcher.is('\n').countIn(source.stripTrailing());
    return broken(error, Math.max(0, Math.min(line, last)), Map.of());
  }
}
