package dev.previewnvim.preview.format.render;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Standalone;
import java.util.StringJoiner;

/** Turns a built-in renderer's content into one standalone HTML document. */
public final class ExportedPage {
  private ExportedPage() {}

  public static String html(Content whole, Job job) {
    return html(whole, job, Standalone.Purpose.READING, job.options().theme());
  }

  static String html(Content whole, Job job, Standalone.Purpose purpose, String theme) {
    if (!(whole instanceof Content.Blocks content)) {
      return ((Content.Html) whole).html();
    }
    return Standalone.html(
        purpose,
        FilePaths.name(job.file()),
        theme,
        Ascii.toLowerCase(content.layout().name()),
        body(content),
        content.css());
  }

  public static String body(Content.Blocks content) {
    StringJoiner joined = new StringJoiner("\n");
    for (Block block : content.blocks()) {
      joined.add(block.html());
    }
    return joined.toString();
  }
}
