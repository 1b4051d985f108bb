package dev.previewnvim.preview.web;

import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's style sheet from {@code options.css}. The files that it loads from its own folder are
 * embedded.
 *
 * @param error the reason why the file is not used, or empty if it is used
 */
public record UserCss(@Nullable Path file, String text, String error, Map<Path, String> versions) {
  public static final UserCss NONE = new UserCss(null, "", "", Map.of());

  public static UserCss read(@Nullable Path file) {
    if (file == null) {
      return NONE;
    }
    Map<Path, String> versions = new HashMap<>(Map.of(file, LinkedFiles.version(file)));
    Path folder = FilePaths.folder(FilePaths.real(file));
    LinkedFiles resources = new LinkedFiles(new ProjectFiles(folder));
    try {
      String css = SourceText.decode(Disk.readAll(file));
      String text = new Stylesheets(resources).inline(css, folder);
      versions.putAll(resources.versions());
      return new UserCss(file, text, "", versions);
    } catch (IOException e) {
      return new UserCss(file, "", "options.css: cannot read " + file, versions);
    }
  }

  /**
   * Returns this instance if it was read from {@code wanted} and none of its files has changed, and
   * otherwise reads {@code wanted}.
   */
  public UserCss refreshed(@Nullable Path wanted) {
    return wanted != null && wanted.equals(file) && LinkedFiles.areCurrent(versions)
        ? this
        : read(wanted);
  }
}
