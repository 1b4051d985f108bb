package dev.previewnvim.preview.format.latex.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the log of pdfTeX, XeTeX or LuaTeX. Accepts any bytes, and takes linear time. */
public final class TexLog {
  public static final String NO_END = "The document ends without \\end{document}";

  /** The most lines of the log that are taken to belong to one message. */
  private static final int MAX_MESSAGE_LINES = 120;

  private static final Pattern ERROR =
      Pattern.compile(
          "(?:! ?+|([^\\s(](?::[/\\\\])?+[^:]{0,1000}+):(\\d{1,9}+): ++)(.++)", Pattern.DOTALL);
  private static final Pattern LUA_ERROR =
      Pattern.compile("(?:\\[\\\\directlua\\]|^[^:]{1,1000}+(?<=\\.lua)):\\d++: .++");
  private static final Pattern NO_CHAPTER = Pattern.compile("No file .{1,1000}\\.tex\\.");
  private static final Pattern NOTICE =
      Pattern.compile("(?:LaTeX3?+|Package|Class|Module) (?:\\S++ (?<!: ))?+(Warning|Info): ");
  private static final Pattern CONTINUATION = Pattern.compile("\\([\\w.@-]++\\)(?: ++|$)| {2,}+");
  private static final Pattern INPUT_LINE =
      Pattern.compile(" ?(?:on|at) (?:input )?line (\\d{1,9}+)");
  private static final Pattern SOURCE_LINE = Pattern.compile("l\\.(\\d{1,9}+)(?: |$)|<\\*>");
  private static final Pattern BOX = Pattern.compile("(?:Over|Under)full \\\\[hv]box ");
  private static final Pattern BOX_LINES =
      Pattern.compile(" (?:detected )?at lines? (\\d{1,9}+)(?:--(\\d{1,9}+))?");
  private static final Pattern ENDING = Pattern.compile("Emergency stop|\\s*+==> Fatal error");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "There were (?:undefined|multiply)|Label\\(s\\) may have|Citation\\(s\\) may have"
              + "|Please \\(re\\)run|Please rerun|Rerun (?:to get|LaTeX)|Some font shapes were"
              + "|Size substitutions with|Temporary extra page|Writing (?:or overwriting )?file"
              + "|Biber reported the following|The following entr(?:y|ies) could not|already exists on the system");

  private final List<String> lines;
  private final FileStack files;
  private final ShippedPages pages = new ShippedPages();
  private final List<LogMessage> messages = new ArrayList<>();
  private String runaway = "";
  private boolean failed;
  private int next;

  private TexLog(List<String> lines, Predicate<String> isFile) {
    this.lines = lines;
    this.files = new FileStack(isFile);
  }

  public static List<LogMessage> parse(byte[] log, Predicate<String> isFile) {
    TexLog parser = new TexLog(LogLines.of(log), isFile);
    while (parser.next < parser.lines.size()) {
      parser.read(parser.take());
    }
    return parser.messages.stream().map(parser.pages::resolvePage).toList();
  }

  /** Returns the number of pages that {@code log} reports as written, or 0. */
  public static int pages(byte[] log) {
    int from = Math.max(0, log.length - 20_000);
    Matcher total =
        ShippedPages.TOTAL.matcher(new String(log, from, log.length - from, ISO_8859_1));
    return total.find() ? Integer.parseInt(total.group(1)) : 0;
  }

  private void read(String line) {
    Matcher notice = NOTICE.matcher(line);
    Matcher error = ERROR.matcher(line);
    Matcher lua = LUA_ERROR.matcher(line);
    if (notice.lookingAt()) {
      notice(line, notice.group(1).equals("Warning"));
    } else if (lua.find()) {
      error(null, 0, "Lua: " + lua.group().replaceFirst("^\\[.directlua\\]:\\d++: ", ""));
    } else if (isError(error)) {
      String file = error.group(1);
      error(file, file == null ? 0 : Integer.parseInt(error.group(2)), error.group(3));
    } else if (BOX.matcher(line).lookingAt()) {
      box(line);
    } else if (line.startsWith("Runaway ")) {
      runaway = isError(ERROR.matcher(peek(0))) ? "" : take();
    } else if (line.startsWith("Missing character: ") || NO_CHAPTER.matcher(line).matches()) {
      // A character that is missing from nullfont is not reported, since TikZ hides stray text on
      // purpose by setting it in that font.
      if (!line.contains("nullfont")) {
        messages.add(new LogMessage(Severity.WARNING, line, files.current(), 0));
      }
    } else if (SOURCE_LINE.matcher(line).lookingAt()) {
      // The next log line is the rest of the quoted source line, so only its end is scanned for a
      // page number such as [12], which TeX may have appended.
      pages.scanEnd(take());
    } else if (!line.startsWith("**")) {
      files.scan(line);
      pages.scan(line);
    }
  }

  private boolean isError(Matcher error) {
    return error.matches() && (error.group(1) == null || files.knows(error.group(1)));
  }

  private void notice(String first, boolean warning) {
    String text = continued(first, false);
    Matcher place = INPUT_LINE.matcher(text);
    int line = 0;
    if (place.find() && (place.group().contains("input") || text.contains("(at line"))) {
      line = Integer.parseInt(place.group(1));
      files.reached(line);
      text = text.substring(0, place.start()) + text.substring(place.end());
    }
    if (warning && !SUMMARY.matcher(text).find()) {
      add(Severity.WARNING, tidy(text), line);
    }
  }

  private void box(String text) {
    Matcher place = BOX_LINES.matcher(text);
    String size = text.replace(" []", "");
    if (place.find()) {
      int first = Integer.parseInt(place.group(1));
      int last = place.group(2) == null ? first : Integer.parseInt(place.group(2));
      // The smaller of the paragraph's two line numbers is used. If the paragraph began in another
      // file, its first line number belongs to that file, and may be the larger one.
      files.reached(first == 0 ? last : Math.min(first, last));
      size = text.substring(0, place.start());
    }
    add(Severity.HINT, size.strip(), ShippedPages.isAboutPage(size) ? 0 : files.lastLine());
    skipParagraph();
  }

  private void add(Severity severity, String text, int line) {
    int page = line == 0 && ShippedPages.isAboutPage(text) ? pages.current() : 0;
    messages.add(
        new LogMessage(severity, text, files.current(), line, page, LogMessage.Context.NONE));
  }

  private void error(@Nullable String file, int named, String first) {
    int line = named;
    if (file != null) {
      files.moveTo(file);
    }
    boolean ending = ENDING.matcher(first).lookingAt();
    String text = continued(first, first.contains(" Error: "));
    String innermost = peek(0);
    String read = "";
    int distance = distanceToSource();
    if (distance >= 0) {
      next += distance;
      String shown = take();
      Matcher source = SOURCE_LINE.matcher(shown);
      if (source.lookingAt() && source.group(1) != null) {
        line = Integer.parseInt(source.group(1));
        read = shown.substring(source.end());
        files.reached(line);
      }
      next++;
      if (ending && (peek(0) + peek(1)).contains("no legal \\end found")) {
        text = NO_END;
      }
      skipParagraph();
    }
    if (!ending || (!failed && text.equals(NO_END))) {
      LogMessage.Context context =
          new LogMessage.Context(innermost, read, runaway, files.lastClosed());
      messages.add(new LogMessage(Severity.ERROR, tidy(text), files.current(), line, 0, context));
      failed = true;
    }
    runaway = "";
  }

  /**
   * Returns how many lines ahead the current error's quoted source line is, or -1. The search goes
   * on past an emergency stop, since the error for a missing file has no source line of its own,
   * but the stop that follows it does.
   */
  private int distanceToSource() {
    for (int distance = 0;
        distance < MAX_MESSAGE_LINES && next + distance < lines.size();
        distance++) {
      Matcher error = ERROR.matcher(peek(distance));
      if (SOURCE_LINE.matcher(peek(distance)).lookingAt()) {
        return distance;
      }
      if (isError(error) && !error.group(3).startsWith("Emergency stop")) {
        break;
      }
    }
    return -1;
  }

  /**
   * Returns {@code first} joined with the message's continuation lines, and consumes them.
   *
   * @param toBlankLine whether unindented lines continue the message too, as in LaTeX's errors
   */
  private String continued(String first, boolean toBlankLine) {
    StringBuilder text = new StringBuilder(first);
    for (int count = 0; count < MAX_MESSAGE_LINES && !peek(0).isBlank(); count++) {
      Matcher indent = CONTINUATION.matcher(peek(0));
      boolean indented = indent.lookingAt();
      if (!indented && (!toBlankLine || startsSomethingElse(peek(0)))) {
        break;
      }
      text.append(' ').append(take().substring(indented ? indent.end() : 0));
    }
    return text.toString();
  }

  private boolean startsSomethingElse(String line) {
    return SOURCE_LINE.matcher(line).lookingAt() || isError(ERROR.matcher(line));
  }

  /** Skips quoted source and help text, whose parentheses do not mark files. */
  private void skipParagraph() {
    for (int count = 0; count < MAX_MESSAGE_LINES && !peek(0).isEmpty(); count++) {
      if (peek(0).startsWith("! ") || (peek(0).startsWith("./") && startsSomethingElse(peek(0)))) {
        return;
      }
      next++;
    }
  }

  /** Returns {@code text} as one line, without the words that only repeat the severity. */
  static String tidy(String text) {
    return CharMatcher.whitespace()
        .trimAndCollapseFrom(text, ' ')
        .replaceFirst("^LaTeX (?:Font )?(?:Error|Warning): ", "")
        .replaceFirst("^(?:Fatal )?(?:Package|Class|Module) (\\S++) (?:Error|Warning): ", "$1: ")
        .replaceFirst("(?<=[^.])[ .]\\.$", ".")
        .replaceFirst("\\?\\.$", "?");
  }

  private String peek(int distance) {
    return next + distance < lines.size() ? lines.get(next + distance) : "";
  }

  private String take() {
    String line = peek(0);
    next++;
    return line;
  }
}
