package dev.previewnvim.preview.display.workspace.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.io.CharSink;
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
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes all rows of a result to a file, which appears only once it is whole. */
public final class ResultExport {
  private interface WriterFactory {
    TableWriter start(Writer out, List<String> columns) throws IOException;
  }

  private ResultExport() {}

  /**
   * Writes the file in the format that its extension names, and returns a one-line report.
   *
   * @param source the file that the rows come from, which is never replaced
   * @param replace whether another existing file may be replaced
   * @param escapeFormulas whether CSV and TSV mark the texts that a spreadsheet would run
   */
  public static String write(
      RowSource result,
      Path file,
      Path source,
      boolean replace,
      boolean escapeFormulas,
      Activity activity) {
    WriterFactory factory =
        switch (FilePaths.extension(FilePaths.real(file))) {
          case "csv" -> (out, columns) -> new SeparatedValues(out, columns, ',', escapeFormulas);
          case "tsv" -> (out, columns) -> new SeparatedValues(out, columns, '\t', escapeFormulas);
          case "json" -> JsonRows::new;
          case "md" -> MarkdownTable::streamedTo;
          default ->
              throw new Refusal("a result can be written to a .csv, .tsv, .json or .md file");
        };
    List<String> report = new ArrayList<>();
    UserFiles.export(
        file,
        replace,
        List.of(source),
        bytes -> {
          try (FileSink sink = new FileSink(bytes.asCharSink(UTF_8), factory)) {
            result.read(sink, activity);
            report.addAll(sink.finish(FilePaths.name(file)));
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
    return String.join("; ", report);
  }

  /** Passes rows to a writer, and starts the file afresh whenever a new result begins. */
  private static final class FileSink implements RowSink, Closeable {
    private final CharSink file;
    private final WriterFactory factory;
    private Writer out = Writer.nullWriter();
    private @Nullable TableWriter table;
    private long rows;
    private String remark = "";

    FileSink(CharSink file, WriterFactory factory) {
      this.file = file;
      this.factory = factory;
    }

    @Override
    public void begin(List<String> columns) {
      try {
        close();
        out = file.openBufferedStream();
        table = factory.start(out, columns);
        rows = 0;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public boolean add(List<@Nullable Object> row) {
      try {
        requireNonNull(table).add(row);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      rows++;
      return true;
    }

    @Override
    public void remark(String text) {
      remark = text;
    }

    /** Ends the table, and returns the phrases of the report. */
    List<String> finish(String name) throws IOException {
      if (table == null) {
        throw new Refusal("there is no result to write");
      }
      table.finish();
      List<String> report = new ArrayList<>();
      report.add("wrote " + ValueText.count(rows, "row") + " to " + name);
      report.addAll(table.changes());
      if (!remark.isEmpty()) {
        report.add(remark);
      }
      return report;
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
