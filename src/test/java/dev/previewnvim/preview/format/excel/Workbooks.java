package dev.previewnvim.preview.format.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks. */
public final class Workbooks {
  private static final String MAIN =
      "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final List<String> formats = new ArrayList<>();
  private final Map<String, String> replacements = new LinkedHashMap<>();
  private boolean from1904;
  private String calculation = "";

  public static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  /** The format is a code, or the number of one of Excel's own. */
  public String number(String value, String format) {
    formats.add(format);
    return "<c s='" + formats.size() + "'><v>" + value + "</v></c>";
  }

  /** Each row is the XML of its cells. An empty one is left out, as Excel does. */
  public Workbooks sheet(String name, String... rows) {
    sheets.put(
        name,
        IntStream.range(0, rows.length)
            .filter(index -> !rows[index].isEmpty())
            .mapToObj(index -> "<row r='" + (index + 1) + "'>" + rows[index] + "</row>")
            .collect(Collectors.joining()));
    return this;
  }

  public Workbooks from1904() {
    from1904 = true;
    return this;
  }

  public void uncalculated() {
    calculation = "<calcPr fullCalcOnLoad='1'/>";
  }

  /** Replaces a text in every part, as the workbook is written. */
  public Workbooks replacing(String text, String replacement) {
    replacements.put(text, replacement);
    return this;
  }

  public Path write(Path file) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    sheets.forEach(
        (name, rows) -> {
          int id = parts.size() + 1;
          parts.put(
              "xl/s" + id + ".xml",
              "<worksheet " + MAIN + "><sheetData>" + rows + "</sheetData></worksheet>");
          list.append("<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(name, id, id));
          links.append("<Relationship Id='r%d' Target='s%d.xml'/>".formatted(id, id));
        });
    parts.put(
        "xl/workbook.xml",
        "<workbook "
            + MAIN
            + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + "<workbookPr date1904='"
            + from1904
            + "'/><sheets>"
            + list
            + "</sheets>"
            + calculation
            + "</workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    String types =
        "<Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>";
    if (!formats.isEmpty()) {
      parts.put("xl/styles.xml", styles());
      types += "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>";
    }
    parts.put("[Content_Types].xml", "<Types>" + types + "</Types>");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        replacements.forEach((text, other) -> part.setValue(part.getValue().replace(text, other)));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  private String styles() {
    StringBuilder codes = new StringBuilder();
    StringBuilder styles = new StringBuilder("<xf numFmtId='0'/>");
    int next = 164;
    for (String format : formats) {
      boolean own = format.matches("[1-9]\\d");
      String id = own ? format : "" + next++;
      codes.append(own ? "" : "<numFmt numFmtId='" + id + "' formatCode='" + format + "'/>");
      styles.append("<xf numFmtId='").append(id).append("'/>");
    }
    return "<styleSheet "
        + MAIN
        + "><numFmts>"
        + codes
        + "</numFmts><cellXfs>"
        + styles
        + "</cellXfs></styleSheet>";
  }
}
