package dev.previewnvim.preview.document;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an engine gets to know of its document, fixed when its work starts.
 *
 * @param lines the buffer's and an empty last one, where they are known without asking Neovim
 */
record Task(
    Subject subject, Path main, Cause cause, boolean watching, @Nullable List<String> lines) {
  Path file() {
    return subject.buffer().file();
  }
}
