package dev.previewnvim.preview.format.excel;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one sheet, once. */
final class SheetReader {
  private final WorkbookParts book;
  private final String name;
  private final XmlPart xml;
  private final MemoryLease memory;
  private final CellValues values;
  private final Map<String, CellFormula> sharedFormulas = new HashMap<>();

  /**
   * Whether the zeros that are saved with this sheet's formulas are real results, and not
   * placeholders. It is null until the first such zero is read.
   */
  private @Nullable Boolean zerosAreResults;

  private int row;
  private int column;

  private SheetReader(WorkbookParts book, String name, XmlPart xml, MemoryLease memory) {
    this.name = name;
    this.book = book;
    this.xml = xml;
    this.memory = memory;
    this.values = new CellValues(book.countsFrom1904());
  }

  /** Gives {@code reader} the rows of the named sheet. A chart's sheet has none. */
  static void read(WorkbookParts book, String name, SourceTable.RowReader reader)
      throws IOException {
    try (XmlPart xml = book.readSheet(name);
        MemoryLease memory = new MemoryLease("the workbook's shared formulas")) {
      if (xml.find("sheetData")) {
        new SheetReader(book, name, xml, memory).readRows(reader);
      }
    }
  }

  private void readRows(SourceTable.RowReader reader) throws IOException {
    for (int parent = xml.depth(); xml.nextChild(parent); ) {
      int last = row;
      row = requireNonNullElse(Ints.tryParse(xml.attribute("r")), last + 1);
      // The file omits empty rows. Give the reader one empty row for each gap in the row numbers,
      // since the search for the header uses a gap to tell a title from its table.
      if ((last > 0 && row > last + 1 && !reader.take(List.of())) || !reader.take(readRow())) {
        return;
      }
    }
  }

  private List<@Nullable Object> readRow() throws IOException {
    List<@Nullable Object> cells = new ArrayList<>();
    SizeLimits.RowSize size = new SizeLimits.RowSize();
    column = 0;
    for (int parent = xml.depth(); xml.nextChild(parent); ) {
      if (xml.is("c")) {
        int named = CellFormula.columnOf(xml.attribute("r"));
        column = named > 0 ? named : column + 1;
        if (column > SizeLimits.MAX_COLUMNS) {
          throw new Refusal(
              "a cell lies beyond the limit of "
                  + ValueText.count(SizeLimits.MAX_COLUMNS, "column"));
        }
        Object value = readCell();
        size.add(value);
        while (cells.size() < column) {
          cells.add(null);
        }
        cells.set(column - 1, value);
      }
    }
    return cells;
  }

  private @Nullable Object readCell() throws IOException {
    String type = xml.attribute("t");
    String formatId = book.formatIdOf(xml.attribute("s"));
    String saved = null;
    String inline = null;
    CellFormula formula = null;
    for (int parent = xml.depth(); xml.nextChild(parent); ) {
      if (xml.is("v")) {
        saved = xml.text();
      } else if (xml.is("is")) {
        inline = xml.richText();
      } else if (xml.is("f")) {
        formula = readFormula();
      }
    }
    if (inline != null) {
      return CellValues.text(inline);
    } else if (formula != null && (saved == null || isPlaceholder(saved))) {
      return FormattedValue.uncalculated(formula.textAt(row, column));
    } else if (saved == null || saved.isEmpty()) {
      return null;
    }
    return switch (type) {
      case "s" -> CellValues.text(book.sharedString(saved.strip()));
      case "b" -> CellValues.truth(saved);
      case "d" -> CellValues.isoDate(saved);
      case "n", "" -> values.number(saved, formatId, book.formatCodeOf(formatId));
      default -> CellValues.textOrError(saved);
    };
  }

  /**
   * Whether a formula's saved value only stands in for one that was never calculated. openpyxl
   * leaves the value empty, and XlsxWriter writes 0.
   */
  private boolean isPlaceholder(String saved) throws IOException {
    if (book.isCalculated() || !saved.equals("0")) {
      return !book.isCalculated() && saved.isEmpty();
    }
    if (zerosAreResults == null) {
      zerosAreResults = hasResultBesidesZero();
    }
    return !zerosAreResults;
  }

  /**
   * Whether any formula of the sheet has a saved value other than 0. The sheet was then calculated,
   * even if its program also asks Excel to calculate it again.
   */
  private boolean hasResultBesidesZero() throws IOException {
    try (XmlPart sheet = book.readSheet(name)) {
      while (sheet.find("c")) {
        boolean isFormula = false;
        for (int cell = sheet.depth(); sheet.nextChild(cell); ) {
          isFormula |= sheet.is("f");
          if (isFormula && sheet.is("v") && !sheet.text().matches("0?")) {
            return true;
          }
        }
      }
      return false;
    }
  }

  /** Returns the cell's own formula, or the one that it shares, or null if it has neither. */
  private @Nullable CellFormula readFormula() throws IOException {
    String id = xml.attribute("t").equals("shared") ? xml.attribute("si") : "";
    String text = xml.text();
    if (text.isEmpty()) {
      return sharedFormulas.get(id);
    }
    CellFormula formula = new CellFormula(text, row, column);
    if (!id.isEmpty()) {
      memory.reserve(2 * SizeLimits.memoryOf(id) + SizeLimits.memoryOf(text));
      sharedFormulas.put(id, formula);
    }
    return formula;
  }
}
