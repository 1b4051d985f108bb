package dev.previewnvim.preview.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names and guards results so that none takes the place of a file of the user's. */
public final class ResultFiles {
  private static final Set<String> HTML = Set.of("html", "htm", "xhtml");
  private static final int HEAD_BYTES = 64 << 10;
  private static final Pattern GENERATOR =
      Pattern.compile(
          "<meta\\s[^<>]{0,500}?name\\s*+=\\s*+[\"']?generator\\b", Pattern.CASE_INSENSITIVE);

  private static final int HEAD_CHARS = 8 << 10;
  private static final Pattern HEAD =
      Pattern.compile("<head(?:\\s[^<>]*+)?>", Pattern.CASE_INSENSITIVE);
  private static final Pattern PROLOGUE =
      Pattern.compile("(?:\u00EF\u00BB\u00BF)?(?:<\\?xml[^<>]*+>)?");

  private ResultFiles() {}

  /** The source's name with this extension, or {@code NAME.preview.EXT} if that is the source. */
  public static Path beside(Path source, String extension) {
    String infix = FilePaths.extension(source).equals(extension) ? ".preview." : ".";
    return source.resolveSibling(FilePaths.stem(source) + infix + extension);
  }

  public static boolean isHtml(Path file) {
    return HTML.contains(FilePaths.extension(file));
  }

  /** Refuses to overwrite an HTML file that someone wrote. Every preset's result is checked so. */
  public static void requireReplaceable(Path output) {
    if (isHandWritten(output)) {
      throw new Refusal(
          FilePaths.name(output)
              + " has no generator mark, so it is not overwritten: move it, or set `output`");
    }
  }

  /** Whether this is an HTML file with content and with no {@code <meta name="generator">}. */
  public static boolean isHandWritten(Path file) {
    if (!isHtml(file)) {
      return false;
    }
    String head = Disk.head(file, HEAD_BYTES);
    return !head.isEmpty() && !GENERATOR.matcher(head).find();
  }

  /** Whether this is a file with the generator mark of that very tool. */
  public static boolean isMarked(Path file, String generator) {
    return Disk.head(file, HEAD_BYTES).contains("<meta name=\"generator\" content=\"" + generator);
  }

  /**
   * Marks a file that the tool has just written, if it is HTML from a template that has no mark.
   * The next build would otherwise take it for a hand-written one, and refuse to replace it.
   */
  public static void mark(Path file, String tool) throws IOException {
    if (isHandWritten(file)) {
      Disk.edit(file, ISO_8859_1, html -> marked(html, tool));
    }
  }

  private static String marked(String html, String tool) {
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
