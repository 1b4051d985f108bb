package dev.previewnvim.preview.format.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Marks HTML from a template that has no generator tag. Without the mark, the next build would take
 * the file for a hand-written one and refuse to replace it.
 */
public final class GeneratorMark {
  private static final int HEAD_CHARS = 8 << 10;
  private static final Pattern HEAD =
      Pattern.compile("<head(?:\\s[^<>]*+)?>", Pattern.CASE_INSENSITIVE);
  private static final Pattern PROLOGUE =
      Pattern.compile("(?:\u00EF\u00BB\u00BF)?(?:<\\?xml[^<>]*+>)?");

  private GeneratorMark() {}

  /** Adds the mark to a file that the tool has just written, if it is HTML and has none. */
  public static void ensure(Path file, String tool) throws IOException {
    if (ResultFiles.isHandWritten(file)) {
      Disk.edit(file, ISO_8859_1, html -> marked(html, tool));
    }
  }

  static String marked(String html, String tool) {
    String tag = "<meta name=\"generator\" content=\"" + tool + "\" />";
    Matcher head = HEAD.matcher(html).region(0, Math.min(html.length(), HEAD_CHARS));
    if (head.find()) {
      return html.substring(0, head.end()) + tag + html.substring(head.end());
    }
    Matcher prologue = PROLOGUE.matcher(html);
    int start = prologue.lookingAt() ? prologue.end() : 0;
    return html.substring(0, start) + "<!-- " + tag + " -->\n" + html.substring(start);
  }
}
