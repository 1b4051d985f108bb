package dev.previewnvim.preview.format.markdown.link;

import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a link was found to name.
 *
 * @param name from the project's root, or null if the file is not allowed
 * @param url where the page finds it, without a version
 * @param isBroken the file is missing, and the dialect's own tool would not find it either
 */
public record LinkTarget(
    Path file, String version, @Nullable String name, String url, boolean isBroken) {
  /** Takes the file that was found, or else the one that the link seems to mean. */
  static LinkTarget of(Path file, boolean exists, boolean isBroken, RenderPass pass) {
    String name = pass.files.nameOf(file).orElse(null);
    // With its slashes escaped, a browser leaves the name as it is for the host to refuse.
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

  /** Whether it is a Markdown file that may be read. */
  public boolean isNote() {
    return name != null && !isMissing() && FilePaths.extension(file).matches("mdx?|markdown");
  }

  /** The text of an attribute. It changes with a file that is shown, which so is loaded again. */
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
