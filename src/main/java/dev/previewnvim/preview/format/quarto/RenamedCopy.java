package dev.previewnvim.preview.format.quarto;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The source file that Quarto is given for one run. Quarto puts a document's name into the URLs of
 * its styles and scripts without escaping it, so a document with special characters in its name is
 * rendered from a renamed copy in the same folder.
 */
final class RenamedCopy implements AutoCloseable {
  /** Matches the stem of each name from {@link #nameFor}. */
  static final String STEM = "preview-\\p{XDigit}+";

  private static final CharMatcher AWKWARD = CharMatcher.anyOf("#%?\"");

  private final Path main;
  private final Path path;

  RenamedCopy(Path main, QuartoDocument document) throws IOException {
    this.main = main;
    this.path = isNeeded(main, document) ? main.resolveSibling(nameFor(main)) : main;
    if (!path.equals(main)) {
      UserFiles.writeWorkingFile(path, Disk.whole(main));
    }
  }

  /**
   * Returns a random name with the file's extension, which will not clash with an existing file.
   */
  static String nameFor(Path file) {
    return "preview-%x.%s"
        .formatted(ThreadLocalRandom.current().nextLong(), FilePaths.extension(file));
  }

  /**
   * Whether the document must be rendered from a copy. A page of a site needs none, since a site
   * keeps its libraries in a folder that is not named after the page.
   */
  static boolean isNeeded(Path main, QuartoDocument document) {
    return AWKWARD.matchesAnyOf(FilePaths.name(main)) && !document.isPartOfSite();
  }

  Path path() {
    return path;
  }

  Outcome withRealName(Outcome outcome) {
    return outcome.withText(text -> text.replace(FilePaths.name(path), FilePaths.name(main)));
  }

  @Override
  public void close() throws IOException {
    if (path.equals(main)) {
      return;
    }
    UserFiles.deleteWorkingFile(path);
    for (String ending : List.of("_files", "_cache", ".quarto_ipynb")) {
      UserFiles.deleteWorkingFile(path.resolveSibling(FilePaths.stem(path) + ending));
    }
  }
}
