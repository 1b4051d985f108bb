package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A part of a document that an exported file lacks, or holds in a poorer form.
 *
 * @param line the line that the part is marked with in the page, or null if it has none
 */
public record Omission(@Nullable Integer line, String message) {
  /** Returns the warning for the user, on the source line that {@code map} finds for the part. */
  public Problem toProblem(SourceMap map, Path main) {
    return Optional.ofNullable(line)
        .flatMap(marked -> map.toSource(new Point.InHtml(marked, "", "", 0)))
        .map(place -> Span.line(place.file(), place.line()))
        .orElse(Span.nowhere(main))
        .problem(Severity.WARNING, message);
  }
}
