package dev.previewnvim.preview.display.workspace;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableMap;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes all rows of a result to a CSV or TSV file, which appears only once it is whole. */
final class ResultExport implements RowSink, Closeable {
  private static final ImmutableMap<String, Character> SEPARATORS =
      ImmutableMap.of("csv", ',', "tsv", '\t');

  private final Path part;
  private final char separator;
  private @Nullable CsvWriter writer;
  private long rows;

  private ResultExport(Path part, char separator) {
    this.part = part;
    this.separator = separator;
  }

  /** Gives the number of rows. The source is the file that they come from. */
  static long write(RowSource result, Path file, Path source, boolean replace, Activity activity) {
    Path target = FilePaths.real(file);
    String name = FilePaths.name(file);
    Character separator = SEPARATORS.get(FilePaths.extension(target));
    if (target.equals(FilePaths.real(source))) {
      throw new Refusal("a result is never written over the file that it comes from");
    } else if (separator == null) {
      throw new Refusal("a result can be written to a .csv or a .tsv file");
    } else if (!Files.isDirectory(FilePaths.folder(target))) {
      throw new Refusal("the folder " + FilePaths.folder(target) + " does not exist");
    } else if (Files.exists(target) && (!replace || Disk.isReadOnly(target))) {
      throw new Refusal(name + (replace ? " is read-only" : " exists: add ! to replace it"));
    }
    long[] rows = {0};
    try {
      Disk.replaceWith(
          target,
          part -> {
            try (ResultExport export = new ResultExport(part, separator)) {
              result.read(export, activity);
              rows[0] = export.rows;
            }
          });
      return rows[0];
    } catch (IOException | UncheckedIOException e) {
      Throwable cause = Throwables.getRootCause(e);
      throw new Refusal(
          name
              + " could not be written: "
              + (cause instanceof AccessDeniedException
                  ? "there is no permission"
                  : cause.getMessage()));
    }
  }

  @Override
  public void begin(List<String> columns) {
    try {
      close();
      // An empty text is in quotes, and NULL is not.
      writer =
          CsvWriter.builder()
              .fieldSeparator(separator)
              .lineDelimiter(LineDelimiter.LF)
              .quoteStrategy(QuoteStrategies.EMPTY)
              .build(part);
      writer.writeRecord(columns);
      rows = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean add(List<@Nullable Object> row) {
    List<@Nullable String> fields = new ArrayList<>(row.size());
    row.forEach(value -> fields.add(value == null ? null : ValueText.of(value)));
    requireNonNull(writer).writeRecord(fields);
    rows++;
    return true;
  }

  @Override
  public void close() throws IOException {
    if (writer != null) {
      writer.close();
    }
  }
}
