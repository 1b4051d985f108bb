package dev.previewnvim.preview.format.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.sqlite.imported.ImportedFile;
import dev.previewnvim.preview.format.sqlite.imported.SheetTable;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The converter for CSV and TSV. It reads the buffer's unsaved text if the build has it, and
 * otherwise the file.
 */
public final class DelimitedText extends ImportedFile {
  @Override
  protected List<SheetTable> tablesOf(Job job, Runner runner, List<Problem> problems)
      throws IOException {
    Path file = job.main();
    String text = job.sources().unsaved().get(FilePaths.real(file));
    // Neovim does not decode UTF-16 without a byte order mark, so such a file is read from disk.
    boolean undecoded =
        text != null
            && SourceText.charsetOf(
                    text.substring(0, Math.min(text.length(), 2)).getBytes(ISO_8859_1))
                .name()
                .startsWith("UTF-16");
    TextInput input =
        text == null || (undecoded && Files.exists(file))
            ? TextInput.of(file, job.sources())
            : TextInput.of(text);
    char usual = FilePaths.extension(file).equals("tsv") ? '\t' : ',';
    Records records = new Records(input, CsvDialect.of(input, usual));

    Optional<SheetTable> found = SheetTable.scan(tableName(file), records, runner);
    if (records.unclosedLine() >= 0) {
      problems.add(
          Span.line(file, records.unclosedLine())
              .problem(
                  Severity.WARNING,
                  "a quote in this row is never closed, so all that follows is one cell"));
    }
    return found.stream().toList();
  }

  @Override
  protected @Nullable String noticeOf(Job job) {
    return job.settings().followsTyping()
        ? null
        : "the table follows this file as it is saved, not as it is typed";
  }
}
