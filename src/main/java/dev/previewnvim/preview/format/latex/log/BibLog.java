package dev.previewnvim.preview.format.latex.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the {@code .blg} transcript of BibTeX or biber. Accepts any bytes, and takes linear time.
 */
public final class BibLog {
  /**
   * One error or warning. It is located by a file and a line, by an entry's key, or not at all.
   *
   * @param line counts from 1, or is 0 if unknown
   */
  public record Entry(Severity severity, String text, String file, int line, String key) {}

  private static final Pattern BIBTEX_PLACE =
      Pattern.compile("--(?:line (\\d{1,9}+) of|while reading) file (.++)");
  private static final Pattern BIBTEX_KEY =
      Pattern.compile("(?: in|for|entry) \"?([^\\s\"]++)(?:\"|$)");
  private static final Pattern BIBER = Pattern.compile("(?:^|> )(INFO|WARN|ERROR) - ");
  private static final Pattern BIBER_SOURCE = Pattern.compile("Found BibTeX data source '(.++)");
  private static final Pattern BIBER_LINE = Pattern.compile(", line (\\d{1,9}+), ");
  private static final Pattern BIBER_KEY = Pattern.compile("(?i)(?:entry|key:?) '([^']{1,200}+)'");

  /**
   * Matches the messages that are dropped. LaTeX itself reports a missing entry on the citing line,
   * and having no citations is normal while a document is being written.
   */
  private static final Pattern NOISE =
      Pattern.compile(
          "didn't find a database entry|no \\\\citation commands|contain any citations");

  private BibLog() {}

  public static List<Entry> parse(byte[] transcript) {
    List<String> lines = new String(transcript, ISO_8859_1).lines().map(LogLines::decode).toList();
    boolean biber = !lines.isEmpty() && BIBER.matcher(lines.get(0)).find();
    return (biber ? biber(lines) : bibtex(lines))
        .stream().filter(entry -> !NOISE.matcher(entry.text()).find()).toList();
  }

  private static List<Entry> bibtex(List<String> lines) {
    List<Entry> entries = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      Matcher place = BIBTEX_PLACE.matcher(line);
      if (line.startsWith("Warning--")) {
        String text = line.substring("Warning--".length());
        Matcher below = BIBTEX_PLACE.matcher(at + 1 < lines.size() ? lines.get(at + 1) : "");
        Matcher key = BIBTEX_KEY.matcher(text);
        entries.add(
            below.lookingAt()
                ? placed(Severity.WARNING, text, below)
                : new Entry(Severity.WARNING, text, "", 0, key.find() ? key.group(1) : ""));
      } else if (place.find() && place.start() > 0 && line.charAt(place.start() - 1) == '-') {
        String text = line.substring(0, place.start() - 1);
        if (text.equals("while executing") && at > 0) {
          // BibTeX reports a place in the style file, but the cause is in a bibliography entry. The
          // previous line of the transcript names that entry, so the error is placed by the entry's
          // key.
          Matcher key = BIBTEX_KEY.matcher(lines.get(at - 1));
          entries.add(
              new Entry(Severity.ERROR, lines.get(at - 1), "", 0, key.find() ? key.group(1) : ""));
        } else {
          entries.add(
              placed(Severity.ERROR, text.isEmpty() && at > 0 ? lines.get(at - 1) : text, place));
        }
      }
    }
    // After failing to open the only style or database, BibTeX also reports that it found none.
    // That second message is dropped.
    if (entries.stream().anyMatch(entry -> entry.text().startsWith("I couldn't open"))) {
      entries.removeIf(entry -> entry.text().startsWith("I found no"));
    }
    return entries;
  }

  private static Entry placed(Severity severity, String text, Matcher place) {
    int line = place.group(1) == null ? 0 : Integer.parseInt(place.group(1));
    return new Entry(severity, text, place.group(2), line, "");
  }

  private static List<Entry> biber(List<String> lines) {
    List<Entry> entries = new ArrayList<>();
    String file = "";
    for (String line : lines) {
      Matcher level = BIBER.matcher(line);
      if (!level.find()) {
        continue;
      }
      String text = line.substring(level.end()).strip();
      Severity severity = level.group(1).equals("ERROR") ? Severity.ERROR : Severity.WARNING;
      Matcher source = BIBER_SOURCE.matcher(text);
      Matcher place = BIBER_LINE.matcher(text);
      Matcher key = BIBER_KEY.matcher(text);
      if (level.group(1).equals("INFO")) {
        file = source.matches() ? CharMatcher.is('\'').trimTrailingFrom(source.group(1)) : file;
      } else if (place.find()) {
        // The message names biber's temporary copy of a database, so the error is placed in the
        // last database that biber reported finding.
        String cause = text.substring(place.end()).replaceFirst("^warning: ", "");
        entries.add(new Entry(severity, cause, file, Integer.parseInt(place.group(1)), ""));
      } else {
        entries.add(new Entry(severity, text, "", 0, key.find() ? key.group(1) : ""));
      }
    }
    return entries;
  }
}
