package dev.previewnvim.preview.editor;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.rpc.RawStrings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads the current text of a document's files: from the buffer if the file is loaded, or else from
 * disk. Reading blocks.
 */
public final class CurrentTexts {
  /** How long to wait for Neovim, which does not answer while it shows a prompt. */
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  /**
   * Neovim's reply. {@code text} is null if the buffer still has the version named in the request.
   */
  private record Answer(String version, @Nullable String text) {}

  private record Known(String version, SourceText text) {}

  private final LuaModule buffers;
  private final Cache<Path, Known> known = CacheBuilder.newBuilder().maximumSize(8).build();

  CurrentTexts(LuaModule buffers) {
    this.buffers = buffers;
  }

  public Optional<SourceText> textOf(Path file) {
    Known old = known.getIfPresent(file);
    String oldVersion = old == null ? "" : old.version();
    Answer answer =
        buffers
            .call(Answer.class, "present", FilePaths.real(file), oldVersion)
            .orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
            .exceptionally(thrown -> new Answer(oldVersion, null))
            .join();
    boolean loaded = !answer.version().isEmpty();
    String version = loaded ? answer.version() : Fingerprint.identity(file);
    if (old != null && version.equals(oldVersion)) {
      return Optional.of(old.text());
    }
    Optional<SourceText> text =
        loaded
            ? Optional.ofNullable(answer.text()).map(RawStrings::readable).map(SourceText::of)
            : Sources.onDisk().read(file);
    text.ifPresent(found -> known.put(file, new Known(version, found)));
    return text;
  }
}
