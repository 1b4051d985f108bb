package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the .aux files in the user's folder say about labels. They may be older than the PDF. */
final class RecordedLabels {
  /**
   * The most time between the writing of a PDF and of the .aux file or log of the same run of TeX.
   * Files that are further apart come from different runs.
   */
  private static final Duration MAX_LAG = Duration.ofSeconds(3);

  private static final Pattern INPUT = Pattern.compile("\\\\@input\\{([^{}]{1,500}+)}");

  /**
   * A label's record.
   *
   * @param number as TeX code
   * @param anchor the name of the PDF's destination, or an empty string without hyperref
   */
  record Entry(String number, String anchor) {}

  private final String text;
  private final boolean current;
  private final boolean unsaved;

  RecordedLabels(JobPaths paths, Path pdf) {
    Path aux = paths.file("aux");
    String main = SourceText.decode(Disk.bytes(aux));
    text =
        INPUT
            .matcher(main)
            .results()
            .flatMap(input -> FilePaths.resolve(paths.auxFolder(), input.group(1)).stream())
            .map(chapter -> SourceText.decode(Disk.bytes(chapter)))
            .collect(Collectors.joining("\n", main, ""));
    Duration lag = Duration.between(Fingerprint.written(aux), Fingerprint.written(pdf));
    current = lag.abs().compareTo(MAX_LAG) < 0;
    unsaved =
        Fingerprint.written(paths.file("log")).plus(MAX_LAG).isBefore(Fingerprint.written(pdf));
  }

  /** Whether the files were written by the run that made the PDF. */
  boolean isCurrent() {
    return current;
  }

  /**
   * Whether the PDF may have been built from unsaved text. Such a build writes no log, so the PDF
   * is then newer than the log.
   */
  boolean isOfUnsavedText() {
    return unsaved;
  }

  Optional<Entry> get(String label) {
    String command = "\\newlabel{" + label + "}{";
    int start = text.lastIndexOf(command);
    if (start < 0) {
      return Optional.empty();
    }
    List<String> fields = new ArrayList<>();
    int open = 0;
    for (int at = start + command.length(), depth = 0; depth >= 0 && at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\\') {
        at++;
      } else if (c == '{' && depth++ == 0) {
        open = at + 1;
      } else if (c == '}' && --depth == 0) {
        fields.add(text.substring(open, at));
      }
    }
    return Optional.of(
        new Entry(fields.isEmpty() ? "" : fields.get(0), fields.size() > 3 ? fields.get(3) : ""));
  }
}
