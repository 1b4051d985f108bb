package dev.previewnvim.preview.files;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the marks by which a file shows which program wrote it, such as HTML's generator tag. This
 * class also adds a generator tag to HTML.
 */
final class FileMarks {
  private static final int HEAD_BYTES = 64 << 10;

  /**
   * How much of a picture is searched for the name of the program that made it. The limit is high
   * because the name may be near the end of the file.
   */
  private static final int MAX_BYTES = 64 << 20;

  private static final Pattern GENERATOR =
      Pattern.compile(
          "<meta\\s[^<>]{0,500}?name\\s*+=\\s*+[\"']?generator\\b[^<>]{0,500}",
          Pattern.CASE_INSENSITIVE);

  /** The programs in which people write or lay out a page, as they name themselves in its HTML. */
  private static final Pattern EDITOR =
      Pattern.compile(
          "(?i)Microsoft|MSHTML|LibreOffice|OpenOffice|StarOffice|Cocoa HTML Writer|Dreamweaver"
              + "|Adobe|BlueGriffon|KompoZer|Nvu|Amaya|Bluefish|SeaMonkey|Mozilla|AbiWord|HTML Tidy");

  /** The marks that drawing programs leave near the start of an SVG file. */
  private static final Pattern DRAWING =
      Pattern.compile(
          "xmlns:(?:inkscape|sodipodi)=|Generator: (?:Adobe|Sketch)|;mxfile|excalidraw");

  private static final int DRAWING_BYTES = 2 << 10;
  private static final int HEAD_TAG_CHARS = 8 << 10;
  private static final Pattern HEAD_TAG =
      Pattern.compile("<head(?:\\s[^<>]*+)?>", Pattern.CASE_INSENSITIVE);
  private static final Pattern PROLOGUE =
      Pattern.compile("(?:\u00EF\u00BB\u00BF)?(?:<\\?xml[^<>]*+>)?");

  private FileMarks() {}

  /** Returns the text in which a {@link Producer}'s mark is searched for. */
  static String evidence(Path file) {
    if (Disk.head(file, 5).equals("%PDF-")) {
      return PdfOrigin.of(file);
    }
    return Disk.head(file, FilePaths.isHtml(file) ? HEAD_BYTES : MAX_BYTES);
  }

  /** Whether this is an HTML file with content and with no {@code <meta name="generator">}. */
  static boolean isUnmarkedHtml(Path file) {
    String head = FilePaths.isHtml(file) ? Disk.head(file, HEAD_BYTES) : "";
    return !head.isEmpty() && !GENERATOR.matcher(head).find();
  }

  /** Whether a word processor, a page editor or a drawing program saved the file. */
  static boolean isFromEditor(Path file) {
    if (FilePaths.isHtml(file)) {
      return GENERATOR
          .matcher(Disk.head(file, HEAD_BYTES))
          .results()
          .anyMatch(tag -> EDITOR.matcher(tag.group()).find());
    }
    return FilePaths.extension(file).equals("svg")
        && DRAWING.matcher(Disk.head(file, DRAWING_BYTES)).find();
  }

  /** Returns the HTML with a generator tag in its head or, if it has no head, in a comment. */
  static String withGenerator(String html, String generator) {
    String tag = "<meta name=\"generator\" content=\"" + generator + "\" />";
    Matcher head = HEAD_TAG.matcher(html).region(0, Math.min(html.length(), HEAD_TAG_CHARS));
    if (head.find()) {
      return html.substring(0, head.end()) + tag + html.substring(head.end());
    }
    Matcher prologue = PROLOGUE.matcher(html);
    int start = prologue.lookingAt() ? prologue.end() : 0;
    return html.substring(0, start) + "<!-- " + tag + " -->\n" + html.substring(start);
  }
}
