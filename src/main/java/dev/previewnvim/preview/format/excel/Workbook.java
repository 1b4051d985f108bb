package dev.previewnvim.preview.format.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.sqlite.imported.ImportedFile;
import dev.previewnvim.preview.format.sqlite.imported.SheetTable;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.WholeFiles;
import dev.previewnvim.preview.source.ZipArchives;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The converter for Excel workbooks. Each sheet that is not empty becomes a table. */
public final class Workbook extends ImportedFile {
  private static final int MAX_PARTS = 50_000;

  /**
   * The bytes of memory that a column's name, type and statistics take, in addition to the
   * characters of the name.
   */
  private static final int COLUMN_OVERHEAD = 500;

  /**
   * Facts about a workbook that are looked up once and used whenever a sheet is read.
   *
   * @param hasStyles whether the file has a styles part; the library fails if it is asked for
   *     number formats without one
   * @param calculated false if the file asks Excel to calculate it on opening, as programs that
   *     evaluate no formulas do
   * @param memory the bytes of heap that the library keeps while it reads a sheet
   */
  private record Archive(Path file, boolean hasStyles, boolean calculated, long memory) {
    static Archive of(Path file, Runner runner) throws IOException {
      try (ZipFile zip = ZipArchives.open(file)) {
        List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
        if (parts.size() > MAX_PARTS) {
          throw new Refusal(
              "the workbook has more than the limit of " + ValueText.count(MAX_PARTS, "part"));
        }
        ZipArchiveEntry main = zip.getEntry("xl/workbook.xml");
        String settings =
            main == null ? "" : new String(zip.getInputStream(main).readNBytes(1 << 20), UTF_8);
        return new Archive(
            file,
            parts.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles?\\d*\\.xml")),
            !settings.matches("(?s).*fullCalcOnLoad=[\"'](?:1|true).*"),
            WorkbookSurvey.memoryToRead(file, runner));
      } catch (Refusal | CancellationException e) {
        throw e;
      } catch (RuntimeException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }

  /** The folder for the copy that {@link IsoDates} makes, or null if no copy was needed. */
  private @Nullable Scratch scratch;

  @Override
  protected List<SheetTable> tablesOf(Job job, Runner runner, List<Problem> problems)
      throws IOException {
    String name = FilePaths.name(job.main());
    requireWorkbook(job.main(), name);
    try {
      try {
        return scan(job.main(), runner);
      } catch (IsoDates.Found e) {
        scratch = scratch == null ? Scratch.in(job.project()) : scratch;
        return scan(IsoDates.asText(job.main(), scratch), runner);
      }
    } catch (IOException e) {
      throw new Refusal(name + " is damaged, or is no workbook: " + e.getMessage());
    }
  }

  private static void requireWorkbook(Path file, String name) throws IOException {
    WholeFiles.requireContent(file, name);
    byte[] head = Arrays.copyOf(Disk.start(file, 8), 8);
    if (ReadableWorkbook.isOLE2Header(head)) {
      throw new Refusal(name + " is encrypted, or is an old .xls file: save it as a plain .xlsx");
    } else if (!ReadableWorkbook.isOOXMLZipHeader(head)) {
      throw new Refusal(name + " is not an .xlsx file");
    }
  }

  private static List<SheetTable> scan(Path file, Runner runner) throws IOException {
    Archive archive = Archive.of(file, runner);
    List<String> names;
    try (ReadableWorkbook book = open(archive)) {
      names = book.getSheets().map(Sheet::getName).toList();
    }
    List<SheetTable> tables = new ArrayList<>();
    try (MemoryLease headers = new MemoryLease("the headers of the workbook's sheets")) {
      for (String name : names) {
        SheetTable table =
            SheetTable.scan(name, reader -> read(archive, name, reader), runner).orElse(null);
        if (table != null) {
          headers.reserve(2 * SizeLimits.memoryOf(table.title()));
          table
              .columns()
              .forEach(
                  column ->
                      headers.reserve(COLUMN_OVERHEAD + 2 * SizeLimits.memoryOf(column.name())));
          tables.add(table);
        }
      }
    }
    return tables;
  }

  /**
   * Gives {@code reader} the rows of the named sheet. The file is open only during this call, so
   * that Excel can save it at other times.
   */
  private static void read(Archive archive, String name, SourceTable.RowReader reader)
      throws IOException {
    try (MemoryLease memory = new MemoryLease("the workbook")) {
      memory.reserve(archive.memory());
      readRows(archive, name, reader);
    }
  }

  private static void readRows(Archive archive, String name, SourceTable.RowReader reader)
      throws IOException {
    try (ReadableWorkbook book = open(archive);
        Stream<Row> rows =
            book.findSheet(name)
                .orElseThrow(() -> new IOException("the sheet is gone"))
                .openStream()) {
      CellValues values = new CellValues(book.isDate1904(), archive.calculated());
      Iterator<Row> each = rows.iterator();
      int last = Integer.MAX_VALUE - 1;
      for (Row row; (row = next(each)) != null; last = row.getRowNum()) {
        List<@Nullable Object> cells = new ArrayList<>(row.getCellCount());
        SizeLimits.RowSize size = new SizeLimits.RowSize();
        row.forEach(
            cell -> {
              Object value = values.of(cell);
              size.add(value);
              cells.add(value);
            });
        // The file omits empty rows. Give the reader one empty row for each gap in the row numbers,
        // since the search for the header uses a gap to tell a title from its table.
        if ((row.getRowNum() > last + 1 && !reader.take(List.of())) || !reader.take(cells)) {
          return;
        }
      }
    } catch (ExcelReaderException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static @Nullable Row next(Iterator<Row> rows) throws IOException {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (RuntimeException e) {
      throw IsoDates.isCause(e) ? new IsoDates.Found() : new IOException(e.getMessage(), e);
    }
  }

  private static ReadableWorkbook open(Archive archive) throws IOException {
    try {
      return new ReadableWorkbook(
          Disk.forLibrary(archive.file()), new ReadingOptions(archive.hasStyles(), true));
    } catch (RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    super.close();
    if (scratch != null) {
      scratch.close();
      scratch = null;
    }
  }
}
