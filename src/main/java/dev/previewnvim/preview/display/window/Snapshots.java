package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the snapshots of one result, for one splice after another. The result's files are copied
 * only once, as long as each snapshot is still open when the next is made. Blocks, and must be used
 * by one thread at a time.
 */
final class Snapshots {
  private final Content content;
  private final Path cache;
  private final String password;
  private @Nullable Snapshot last;

  Snapshots(Content content, Path cache, String password) {
    this.content = content;
    this.cache = cache;
    this.password = password;
  }

  /**
   * Returns a snapshot that the caller must close.
   *
   * @throws Refusal if the result or {@code splice} cannot be read
   */
  Snapshot next(@Nullable Splice splice) throws IOException {
    Optional<Snapshot> next = last == null ? Optional.empty() : last.with(splice, password);
    if (next.isEmpty()) {
      try (Snapshot whole = Snapshot.of(content, cache, password)) {
        next = whole.with(content.kind() == Content.Kind.PDF ? splice : null, password);
      }
    }
    last = next.orElseThrow();
    return last;
  }
}
