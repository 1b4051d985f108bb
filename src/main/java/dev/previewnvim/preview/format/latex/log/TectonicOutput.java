package dev.previewnvim.preview.format.latex.log;

import dev.previewnvim.preview.source.Severity;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses what tectonic prints. Accepts any text, and takes linear time. */
public final class TectonicOutput {
  private static final Pattern HEADER =
      Pattern.compile(
          "(error|warning|note|caused by): (?:((?:[A-Za-z]:)?+[^:]{1,1000}+):(\\d{1,9}+): )?+(?:! ?+)?+(.*+)",
          Pattern.DOTALL);
  private static final Pattern NOISE =
      Pattern.compile(
          "warnings were issued by|errors were issued by|halted on potentially|something bad happened"
              + "|the \\w++ engine had an unrecoverable|Emergency stop");
  private static final Pattern HELP = Pattern.compile("See the |Type |For immediate help|={20}");
  private static final Pattern ESCAPE = Pattern.compile("\\e\\[[0-9;]{0,20}+m");

  private static final Pattern HELPER =
      Pattern.compile("(?m)^note: Running (?:BibTeX on|external tool (biber)) ");

  private TectonicOutput() {}

  /** Returns "bibtex" or "biber" if {@code output} says that tectonic ran that program. */
  public static Optional<String> helper(String output) {
    return HELPER
        .matcher(output)
        .results()
        .findFirst()
        .map(m -> m.group(1) == null ? "bibtex" : "biber");
  }

  public static List<LogMessage> parse(String output) {
    List<String> lines = ESCAPE.matcher(output).replaceAll("").lines().toList();
    Set<LogMessage> messages = new LinkedHashSet<>();
    for (int at = 0; at < lines.size(); ) {
      Matcher header = HEADER.matcher(lines.get(at++));
      if (!header.matches()
          || header.group(1).equals("note")
          || NOISE.matcher(header.group(4)).lookingAt()) {
        continue;
      }
      StringBuilder text = new StringBuilder(header.group(4));
      for (; at < lines.size() && continues(lines.get(at)); at++) {
        text.append(' ').append(lines.get(at).replaceFirst("^\\([\\w.-]++\\)", ""));
      }
      messages.add(message(header, TexLog.tidy(text.toString())));
    }
    return List.copyOf(messages);
  }

  private static boolean continues(String line) {
    return !line.isBlank() && !HEADER.matcher(line).matches() && !HELP.matcher(line).lookingAt();
  }

  private static LogMessage message(Matcher header, String text) {
    boolean box = text.startsWith("Overfull ") || text.startsWith("Underfull ");
    Severity severity =
        !header.group(1).equals("warning")
            ? Severity.ERROR
            : box ? Severity.HINT : Severity.WARNING;
    if (header.group(2) == null) {
      return new LogMessage(severity, text, null, 0);
    }
    LogMessage.OpenFile file = new LogMessage.OpenFile(header.group(2), null);
    return new LogMessage(severity, text, file, Integer.parseInt(header.group(3)));
  }
}
