package dev.previewnvim.preview.format.markdown.link;

import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The file that a link refers to.
 *
 * @param name the path from the project's root, or null if the page may not read the file
 * @param url the URL from which the page loads the file, without the file's version, which is added
 *     to make the browser reload a changed file
 * @param isBroken whether the file is missing and the dialect's own tool would not find it either
 */
public record LinkTarget(
    Path file, String version, @Nullable String name, String url, boolean isBroken) {
  /**
   * Creates the target for the file that was found, or else for the file that the link seems to
   * mean.
   */
  static LinkTarget of(Path file, boolean exists, boolean isBroken, RenderPass pass) {
    String name = pass.files.nameOf(file).orElse(null);
    // If the page may not read the file, escape the slashes in its path. The browser then sends the
    // path without resolving any "..", and the preview server refuses it.
    String path =
        name == null
            ? Urls.encode(slashed(pass.files.root().relativize(file))).replace("/", "%2F")
            : Urls.encode(name);
    return new LinkTarget(
        file,
        exists ? LinkedFiles.version(file) : LinkedFiles.MISSING,
        name,
        "file/" + path,
        isBroken);
  }

  public boolean isMissing() {
    return version.equals(LinkedFiles.MISSING);
  }

  /** Whether the target is an existing Markdown file that may be read. */
  public boolean isNote() {
    return name != null && !isMissing() && FilePaths.extension(file).matches("mdx?|markdown");
  }

  /**
   * Returns the value for an {@code href} or {@code src}. The URL of a displayed file changes with
   * the file, so that the browser loads it again.
   */
  public String address(boolean shown, RenderPass pass) {
    if (!pass.exporting) {
      return shown ? url + "?" + version : url;
    } else if (shown && name == null) {
      return "";
    }
    Optional<String> embedded =
        shown ? new LinkedFiles(pass.files).dataUrl(file) : Optional.empty();
    return embedded.orElseGet(() -> Urls.encode(slashed(pass.folder.relativize(file))));
  }

  private static String slashed(Path relative) {
    String name = FilePaths.slashed(relative);
    return name.isEmpty() ? "." : name;
  }
}
