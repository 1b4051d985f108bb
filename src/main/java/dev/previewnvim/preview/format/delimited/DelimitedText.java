package dev.previewnvim.preview.format.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.duckdb.CsvInput;
import dev.previewnvim.preview.format.duckdb.DuckInput;
import dev.previewnvim.preview.format.sqlite.imported.ImportedFile;
import dev.previewnvim.preview.format.sqlite.imported.RawRows;
import dev.previewnvim.preview.format.sqlite.imported.SheetTable;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The converter for CSV and TSV. It reads the buffer's unsaved text if the build has it, and
 * otherwise the file.
 */
public final class DelimitedText extends ImportedFile {
  private static final String UNCLOSED = "is never closed, so all that follows is one cell";

  /**
   * The number of rows from which the header is guessed for DuckDB, which finds the types itself.
   */
  private static final int HEADER_SAMPLE = 1_000;

  @Override
  protected List<SheetTable> tablesOf(Job job, Runner runner, List<Problem> problems)
      throws IOException {
    Path file = job.main();
    TextInput input = inputOf(job);
    Records records = new Records(input, dialectOf(input, file));
    Optional<SheetTable> found = SheetTable.scan(tableName(file), records, runner);
    if (records.unclosedLine() >= 0) {
      problems.add(
          Span.line(file, records.unclosedLine())
              .problem(Severity.WARNING, "a quote in this row " + UNCLOSED));
    }
    return found.stream().toList();
  }

  @Override
  protected boolean suitsDuckDb() {
    return true;
  }

  @Override
  protected Optional<DuckInput> duckInputOf(Job job, Runner runner) throws IOException {
    Path file = job.main();
    TextInput input = inputOf(job);
    CsvDialect dialect = dialectOf(input, file);
    Records records = new Records(input, dialect);
    int[] filled = {0};
    RawRows sample =
        reader -> {
          filled[0] = 0;
          records.read(row -> reader.take(row) && (row.isEmpty() || ++filled[0] < HEADER_SAMPLE));
        };
    CsvInput.Rows rows =
        reader -> {
          records.read(reader::test);
          int line = records.unclosedLine();
          return line < 0 ? "" : "a quote in line " + (line + 1) + " " + UNCLOSED;
        };
    boolean mayBeInPlace =
        unsavedText(job) == null
            && job.sources().charsetOf(file).orElse(UTF_8).equals(UTF_8)
            && !SourceText.charsetOf(Disk.start(file, 2)).name().startsWith("UTF-16")
            && !dialect.spaced()
            && !dialect.declared();
    return SheetTable.scan(tableName(file), sample, runner)
        .map(
            table ->
                new CsvInput(
                    table.name(),
                    rows,
                    dialect.separator(),
                    dialect.quotes(),
                    mayBeInPlace,
                    headerOf(table, filled[0])));
  }

  /** Returns the header of a table that was found in {@code filled} rows which are not blank. */
  private static CsvInput.Header headerOf(SheetTable table, int filled) {
    List<Integer> places = table.places();
    List<String> names = new ArrayList<>(Collections.nCopies(Collections.max(places) + 1, ""));
    for (int column = 0; column < places.size(); column++) {
      names.set(places.get(column), table.columns().get(column).name());
    }
    return new CsvInput.Header(filled - table.count(), names, table.title());
  }

  /** Returns the buffer's text, or null if the file is to be read. */
  private static @Nullable String unsavedText(Job job) {
    String text = job.sources().unsaved().get(FilePaths.real(job.main()));
    // Neovim does not decode UTF-16 without a byte order mark, so such a file is read from disk.
    boolean undecoded =
        text != null
            && SourceText.charsetOf(
                    text.substring(0, Math.min(text.length(), 2)).getBytes(ISO_8859_1))
                .name()
                .startsWith("UTF-16");
    return undecoded && Files.exists(job.main()) ? null : text;
  }

  private static TextInput inputOf(Job job) throws IOException {
    String text = unsavedText(job);
    return text == null ? TextInput.of(job.main(), job.sources()) : TextInput.of(text);
  }

  private static CsvDialect dialectOf(TextInput input, Path file) throws IOException {
    return CsvDialect.of(input, FilePaths.extension(file).equals("tsv") ? '\t' : ',');
  }

  @Override
  protected @Nullable String noticeOf(Job job) {
    return job.settings().followsTyping()
        ? null
        : "the table follows this file as it is saved, not as it is typed";
  }
}
