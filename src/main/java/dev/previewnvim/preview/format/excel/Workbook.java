package dev.previewnvim.preview.format.excel;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.sqlite.imported.ImportedFile;
import dev.previewnvim.preview.format.sqlite.imported.RawRows;
import dev.previewnvim.preview.format.sqlite.imported.SheetTable;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.WholeFiles;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The converter for Excel workbooks. Each sheet that is not empty becomes a table. */
public final class Workbook extends ImportedFile {
  /**
   * The bytes of memory that a column's name, type and statistics take, in addition to the
   * characters of the name.
   */
  private static final int COLUMN_OVERHEAD = 500;

  @Override
  protected List<SheetTable> tablesOf(Job job, Runner runner, List<Problem> problems)
      throws IOException {
    Path file = job.main();
    String name = FilePaths.name(file);
    WholeFiles.requireContent(file, name);
    OtherFormats.requireZip(file);
    try (WorkbookArchive archive = WorkbookArchive.open(file, runner::checkCancelled)) {
      OtherFormats.requireWorkbook(archive, file);
      try (WorkbookParts book = new WorkbookParts(archive)) {
        return scan(book, file, runner);
      }
    } catch (IOException e) {
      throw new Refusal(name + " is damaged, or is no workbook: " + e.getMessage());
    }
  }

  private static List<SheetTable> scan(WorkbookParts book, Path file, Runner runner)
      throws IOException {
    // If the shared strings do not fit in memory, the file is refused at once, and not in a query.
    book.readStringsUpTo(Integer.MAX_VALUE);
    List<SheetTable> tables = new ArrayList<>();
    try (MemoryLease headers = new MemoryLease("the headers of the workbook's sheets")) {
      for (String name : book.sheetNames()) {
        SheetTable table =
            SheetTable.scan(name, reader -> SheetReader.read(book, name, reader), runner)
                .orElse(null);
        if (table != null) {
          headers.reserve(2 * SizeLimits.memoryOf(table.title()));
          table
              .columns()
              .forEach(
                  column ->
                      headers.reserve(COLUMN_OVERHEAD + 2 * SizeLimits.memoryOf(column.name())));
          tables.add(table.readFrom(rowsOf(file, name)));
        }
      }
    }
    return tables;
  }

  /**
   * Returns the rows of the named sheet. The file is open only while they are read, so that Excel
   * can save it at other times.
   */
  private static RawRows rowsOf(Path file, String sheet) {
    return reader -> {
      try (WorkbookArchive archive = WorkbookArchive.open(file, () -> {});
          WorkbookParts book = new WorkbookParts(archive)) {
        SheetReader.read(book, sheet, reader);
      }
    };
  }
}
