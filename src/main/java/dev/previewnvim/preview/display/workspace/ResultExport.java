package dev.previewnvim.preview.display.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.io.ByteSink;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes all rows of a result to a CSV or TSV file, which appears only once it is whole. */
final class ResultExport implements RowSink, Closeable {
  private static final ImmutableMap<String, Character> SEPARATORS =
      ImmutableMap.of("csv", ',', "tsv", '\t');

  private final ByteSink sink;
  private final char separator;
  private @Nullable CsvWriter writer;
  private long rows;
  private String remark = "";

  private ResultExport(ByteSink sink, char separator) {
    this.sink = sink;
    this.separator = separator;
  }

  /**
   * Writes the file, and returns a report for the user.
   *
   * @param source the file that the rows come from, which is never replaced
   * @param replace whether another existing file may be replaced
   */
  static String write(
      RowSource result, Path file, Path source, boolean replace, Activity activity) {
    Character separator = SEPARATORS.get(FilePaths.extension(FilePaths.real(file)));
    if (separator == null) {
      throw new Refusal("a result can be written to a .csv or a .tsv file");
    }
    StringBuilder report = new StringBuilder();
    UserFiles.export(
        file,
        replace,
        List.of(source),
        sink -> {
          try (ResultExport export = new ResultExport(sink, separator)) {
            result.read(export, activity);
            report.append(
                "wrote " + ValueText.count(export.rows, "row") + " to " + FilePaths.name(file));
            report.append(export.remark.isEmpty() ? "" : "; " + export.remark);
          }
        });
    return report.toString();
  }

  @Override
  public void begin(List<String> columns) {
    try {
      close();
      // An empty text is written in quotes, which tells it from NULL.
      writer =
          CsvWriter.builder()
              .fieldSeparator(separator)
              .lineDelimiter(LineDelimiter.LF)
              .quoteStrategy(QuoteStrategies.EMPTY)
              .build(sink.openBufferedStream(), UTF_8);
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
  public void remark(String text) {
    remark = text;
  }

  @Override
  public void close() throws IOException {
    if (writer != null) {
      writer.close();
    }
  }
}
