package dev.previewnvim.preview.format.excel;

import com.google.common.io.Files;
import com.google.common.primitives.Ints;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the sheets of an open workbook share: their list, the settings, styles and strings. */
final class WorkbookParts implements Closeable {
  private final WorkbookArchive archive;
  private String mainPart = "xl/workbook.xml";
  private String stylesPart = "xl/styles.xml";
  private String stringsPart = "xl/sharedStrings.xml";

  /** The name of each sheet's part, by the sheet's name. */
  private final Map<String, String> sheets = new LinkedHashMap<>();

  /** The id of each cell style's number format. */
  private final List<String> formatIds = new ArrayList<>();

  private final Map<String, String> formatCodes = new HashMap<>();
  private final List<String> strings = new ArrayList<>();
  private @Nullable XmlPart unreadStrings;
  private boolean from1904;
  private boolean calculated = true;

  /** Reads everything but the sheets and the shared strings. The caller closes the archive. */
  WorkbookParts(WorkbookArchive archive) throws IOException {
    this.archive = archive;
    readContentTypes();
    readMain(readRelationships());
    if (archive.has(stylesPart)) {
      readStyles();
    }
    unreadStrings = archive.has(stringsPart) ? archive.read(stringsPart) : null;
  }

  private void readContentTypes() throws IOException {
    try (XmlPart xml = archive.read("[Content_Types].xml")) {
      while (xml.find("Override")) {
        String type = xml.attribute("ContentType");
        String part = xml.attribute("PartName");
        if (!archive.has(part)) {
          continue;
        }
        if (type.matches(".*(?:spreadsheetml|ms-excel).*main\\+xml")) {
          mainPart = part;
        } else if (type.endsWith("spreadsheetml.styles+xml")) {
          stylesPart = part;
        } else if (type.endsWith("spreadsheetml.sharedStrings+xml")) {
          stringsPart = part;
        }
      }
    }
  }

  /** Returns the names of the parts that the main part refers to, by their ids. */
  private Map<String, String> readRelationships() throws IOException {
    int start = mainPart.lastIndexOf('/') + 1;
    String folder = mainPart.substring(0, start);
    Map<String, String> targets = new HashMap<>();
    try (XmlPart xml = archive.read(folder + "_rels/" + mainPart.substring(start) + ".rels")) {
      while (xml.find("Relationship")) {
        String target = xml.attribute("Target").replace('\\', '/');
        String part = Files.simplifyPath(target.startsWith("/") ? target : folder + target);
        targets.put(archive.keep(xml.attribute("Id")), archive.keep(part));
      }
    }
    return targets;
  }

  private void readMain(Map<String, String> targets) throws IOException {
    try (XmlPart xml = archive.read(mainPart)) {
      if (!xml.find("workbook")) {
        throw new IOException("it has no list of sheets");
      }
      while (xml.nextChild(1)) {
        if (xml.is("workbookPr")) {
          from1904 = CellValues.isTrue(xml.attribute("date1904"));
        } else if (xml.is("calcPr")) {
          calculated = !CellValues.isTrue(xml.attribute("fullCalcOnLoad"));
        } else if (xml.is("sheets")) {
          readSheets(xml, targets);
        }
      }
    }
  }

  private void readSheets(XmlPart xml, Map<String, String> targets) throws IOException {
    while (xml.nextChild(2)) {
      String name = archive.keep(xml.attribute("name"));
      String id = xml.attribute("id");
      String part = targets.get(id);
      // A module of macros from an old workbook is listed as a sheet with an empty id.
      if (part != null) {
        sheets.put(name, part);
      } else if (!id.isEmpty()) {
        throw new IOException("the sheet " + name + " is missing");
      }
    }
  }

  private void readStyles() throws IOException {
    try (XmlPart xml = archive.read(stylesPart)) {
      boolean hasRoot = xml.find("styleSheet");
      while (hasRoot && xml.nextChild(1)) {
        boolean listsCodes = xml.is("numFmts");
        boolean listsStyles = xml.is("cellXfs");
        while (xml.nextChild(2)) {
          if (listsCodes) {
            formatCodes.put(
                archive.keep(xml.attribute("numFmtId")), archive.keep(xml.attribute("formatCode")));
          } else if (listsStyles) {
            formatIds.add(archive.keep(xml.attribute("numFmtId")));
          }
        }
      }
    }
  }

  Set<String> sheetNames() {
    return sheets.keySet();
  }

  XmlPart readSheet(String name) throws IOException {
    String part = sheets.get(name);
    if (part == null) {
      throw new IOException("the sheet is gone");
    }
    return archive.read(part);
  }

  /** Whether the workbook counts days from 1904 rather than 1900. */
  boolean countsFrom1904() {
    return from1904;
  }

  /**
   * Whether the formulas were calculated before saving. Programs that evaluate no formulas ask
   * Excel to calculate the file on opening.
   */
  boolean isCalculated() {
    return calculated;
  }

  /** Returns the id of a style's number format. A missing or unknown style has the general one. */
  String formatIdOf(String style) {
    Integer index = Ints.tryParse(style);
    return index == null || index < 0 || index >= formatIds.size() ? "0" : formatIds.get(index);
  }

  /** Returns the code of a number format, which is empty for most of Excel's built-in formats. */
  String formatCodeOf(String id) {
    return formatCodes.getOrDefault(id, "");
  }

  /** Returns the shared string with this number. The list is read only as far as is needed. */
  String sharedString(String number) throws IOException {
    Integer index = Ints.tryParse(number);
    if (index != null) {
      readStringsUpTo(index);
    }
    if (index == null || index < 0 || index >= strings.size()) {
      throw new IOException("a cell refers to a shared string that is missing");
    }
    return strings.get(index);
  }

  void readStringsUpTo(int index) throws IOException {
    while (strings.size() <= index && unreadStrings != null) {
      if (unreadStrings.find("si")) {
        strings.add(archive.keep(unreadStrings.richText()));
      } else {
        close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (unreadStrings != null) {
      unreadStrings.close();
      unreadStrings = null;
    }
  }
}
