package dev.previewnvim.preview.format.latex.snippet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.latex.log.LogMessage;
import dev.previewnvim.preview.format.latex.log.TexLog;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.system.FilePaths;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what TeX has printed in a run with marked snippets. */
final class TexTranscript {
  private static final String PREFIX = "preview.nvim: ";
  private static final String BODY = PREFIX + "the body begins";
  private static final String SNIPPET = PREFIX + "snippet ";
  private static final String STOP = PREFIX + "stops";
  private static final Pattern COMPLAINT = Pattern.compile("(?i)fatal|not found");
  private static final Pattern MARK =
      Pattern.compile(
          Pattern.quote(SNIPPET)
              + "(\\d{1,9}) (?:begins|ends (\\d{1,9}) (-?\\d{1,10}) (-?\\d{1,10}) (-?\\d{1,10}) (\\d{1,4}(?:\\.\\d{1,9})?))");
  private static final Pattern OPENS_FILE =
      Pattern.compile("\\(\"?(?:\\.{0,2}/|\\w:|[\\w-]{1,99}+\\.[a-z])");
  private static final Pattern OVERFULL = Pattern.compile("Overfull \\\\hbox \\((\\d{1,5})");
  private static final Pattern UNRESOLVED =
      Pattern.compile("(?:Reference|Citation) .{1,300} undefined");
  private static final Pattern FILE_NAME = Pattern.compile("[^\\s(].{0,300}\\.[a-z]{2,8}");
  private static final double SCALED_POINTS = 65536;

  /** The page of a snippet, with lengths in TeX's points. */
  record Page(int number, double width, double height, double depth, double fontSize) {}

  /**
   * What happened while TeX typeset a snippet.
   *
   * @param page null if TeX never came to the snippet's end
   * @param error the first error, or an empty string
   * @param overflow by how many points a line sticks out on the right
   */
  record Entry(@Nullable Page page, String error, String warning, double overflow) {}

  private final String output;
  private final Outline outline;
  private final int body;
  private final Map<Integer, Entry> entries = new HashMap<>();

  /** Where the output after the last mark of a snippet begins. */
  private int rest;

  TexTranscript(String output, Outline outline) {
    this.outline = outline;
    this.output = output;
    this.body = output.lastIndexOf(BODY);
    this.rest = Math.max(0, body);
    int open = -1;
    Matcher mark = MARK.matcher(output);
    for (int at = output.indexOf(SNIPPET, rest); at >= 0; at = output.indexOf(SNIPPET, at + 1)) {
      if (!mark.region(at, output.length()).lookingAt()) {
        continue;
      }
      if (open >= 0) {
        boolean ends = mark.group(2) != null && Integer.parseInt(mark.group(1)) == open;
        entries.put(open, entry(ends ? page(mark) : null, output.substring(rest, at)));
      }
      open = mark.group(2) == null ? Integer.parseInt(mark.group(1)) : -1;
      rest = mark.end();
    }
    if (open >= 0) {
      entries.put(open, entry(null, output.substring(rest)));
    }
  }

  /** Whether a printed line shows that TeX has come further. */
  static boolean isProgress(String line) {
    return line.startsWith(PREFIX) || OPENS_FILE.matcher(line).find();
  }

  /** Whether an argument that began in a snippet has swallowed the snippet's end. */
  static boolean isHopeless(String output) {
    int last = output.lastIndexOf(SNIPPET);
    return last >= 0
        && output.indexOf("File ended while scanning", last) >= 0
        && output.startsWith(" begins", output.indexOf(' ', last + SNIPPET.length()));
  }

  private static Page page(Matcher mark) {
    return new Page(
        Integer.parseInt(mark.group(2)),
        Double.parseDouble(mark.group(3)) / SCALED_POINTS,
        Double.parseDouble(mark.group(4)) / SCALED_POINTS,
        Double.parseDouble(mark.group(5)) / SCALED_POINTS,
        Double.parseDouble(mark.group(6)));
  }

  private static Entry entry(@Nullable Page page, String printed) {
    List<LogMessage> messages = messagesIn(printed);
    String error =
        messages.stream()
            .filter(LogMessage::isError)
            .findFirst()
            .map(TexTranscript::words)
            .orElse("");
    String warning =
        messages.stream()
            .map(LogMessage::text)
            .filter(text -> text.startsWith("Missing character") || UNRESOLVED.matcher(text).find())
            .map(text -> text.replaceFirst(" on page \\S+", ""))
            .findFirst()
            .orElse("");
    double overflow =
        OVERFULL
            .matcher(printed)
            .results()
            .mapToInt(box -> Integer.parseInt(box.group(1)))
            .max()
            .orElse(0);
    return new Entry(page, error, warning, overflow);
  }

  private static List<LogMessage> messagesIn(String printed) {
    return TexLog.parse(printed.getBytes(UTF_8), FILE_NAME.asMatchPredicate());
  }

  private static String words(LogMessage error) {
    return error
        .undefinedMacro()
        .map(macro -> "Undefined control sequence " + macro)
        .orElse(error.text().replaceFirst("\\.$", ""));
  }

  private String placed(LogMessage error) {
    LogMessage.OpenFile file = error.file();
    String name = file == null ? "" : file.name().replaceFirst("^.*[/\\\\]", "");
    int line = lineOf(error, name);
    return (name.isEmpty() ? "" : name + (line > 0 ? ":" + line : "") + ": ") + words(error);
  }

  /**
   * Returns an error's line in the file {@code name}. LaTeX reports a missing package on a later
   * line, since it has read ahead for an optional argument, so the line that names it is looked up.
   */
  private int lineOf(LogMessage error, String name) {
    return error.missingFile().stream()
        .flatMap(missing -> outline.references().stream().filter(each -> each.names(missing)))
        .filter(reference -> FilePaths.name(reference.from()).equals(name))
        .map(reference -> outline.scanOf(reference.from()).text().lineAt(reference.offset()) + 1)
        .filter(line -> line <= error.line())
        .max(Comparator.naturalOrder())
        .orElse(error.line());
  }

  /** Returns what happened to a snippet, or null if TeX never came to it. */
  @Nullable Entry entryOf(int number) {
    return entries.get(number);
  }

  boolean reachedBody() {
    return body >= 0;
  }

  /** Returns the errors before the body, each after its file and line. */
  List<String> preambleErrors() {
    return errorsIn(body < 0 ? output : output.substring(0, body), this::placed);
  }

  /** Returns the errors before the body in the words of TeX's log. */
  List<String> preambleMessages() {
    return errorsIn(body < 0 ? output : output.substring(0, body), TexTranscript::words);
  }

  /** Returns the errors after the last snippet that TeX came to, each after its file and line. */
  List<String> laterErrors() {
    // The whole output is read, since only that shows which files are open.
    int earlier = errorsIn(output.substring(0, rest), TexTranscript::words).size();
    return errorsIn(output, this::placed).stream().skip(earlier).toList();
  }

  private static List<String> errorsIn(String printed, Function<LogMessage, String> spell) {
    // TeX quotes the source's line with each error, so an output with no quotation is not parsed.
    return printed.contains("\nl.") || printed.contains("\n!")
        ? messagesIn(printed).stream().filter(LogMessage::isError).map(spell).toList()
        : List.of();
  }

  /** Whether TeX ended the run with a fatal error. */
  boolean isFatal() {
    return output.indexOf("Emergency stop", rest) >= 0
        || output.indexOf("Fatal error", rest) >= 0
        || output.indexOf("TeX capacity exceeded", rest) >= 0;
  }

  /** Whether an argument outside the snippets ran on to the end of its file. */
  boolean ranAway() {
    return output.indexOf("File ended while scanning", rest) >= 0;
  }

  /**
   * Returns what the program that makes the PDF has complained of, or empty if TeX has not ended in
   * good order.
   */
  Optional<String> driverFault() {
    int stop = output.indexOf(STOP, rest);
    return stop < 0 || isFatal()
        ? Optional.empty()
        : output
            .substring(stop)
            .lines()
            .filter(COMPLAINT.asPredicate())
            .findFirst()
            .map(String::strip)
            .or(() -> Optional.of(lastLine()));
  }

  /** Returns the last line that TeX printed, apart from the marks. */
  String lastLine() {
    return output
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith(PREFIX))
        .reduce("", (first, next) -> next);
  }
}
