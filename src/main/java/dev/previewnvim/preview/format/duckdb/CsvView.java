package dev.previewnvim.preview.format.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the view of a delimited text: of the file itself if it is regular, or else of a copy. */
final class CsvView {
  /** DuckDB's own limit on the bytes in a line, which is raised only where a copy needs it. */
  private static final long USUAL_LINE = 2_000_000;

  private final CsvInput input;
  private final CsvInput.Header header;
  private final DuckShell shell;
  private final Activity activity;
  private long longestLine = USUAL_LINE;

  CsvView(CsvInput input, CsvInput.Header header, DuckShell shell, Activity activity) {
    this.input = input;
    this.header = header;
    this.shell = shell;
    this.activity = activity;
  }

  FileView of(Path file) throws IOException {
    Optional<FileView> inPlace = isPlain() ? inPlace(file) : Optional.empty();
    return inPlace.isPresent() ? inPlace.get() : copied();
  }

  /** Whether the data starts in the first row or under a header there, which names every column. */
  private boolean isPlain() throws IOException {
    if (!input.mayBeInPlace() || header.skipped() > 1 || header.names().contains("")) {
      return false;
    }
    AtomicBoolean fits = new AtomicBoolean();
    input
        .rows()
        .read(
            first -> {
              fits.set(!first.isEmpty() && first.size() == header.names().size());
              return false;
            });
    return fits.get();
  }

  private Optional<FileView> inPlace(Path file) {
    String quote = input.quotes() ? "'\"'" : "''";
    String arguments =
        "%s, header = %b, delim = %s, quote = %s, escape = %s"
            .formatted(
                DuckDialect.exactFile("./" + FilePaths.name(file)),
                header.skipped() == 1,
                DuckDialect.string(String.valueOf(input.separator())),
                quote,
                quote);
    try {
      CsvTypes types = typesOf(arguments, header.names());
      return types.isRegular()
          ? Optional.of(new FileView(types.query(), "", remark(types, ""), null))
          : Optional.empty();
    } catch (Refusal e) {
      // DuckDB refuses rows of other lengths, stray quotes and bytes that are not UTF-8.
      return Optional.empty();
    }
  }

  private FileView copied() throws IOException {
    activity.report("copying the text for DuckDB");
    BitSet used = new BitSet();
    IntStream.range(0, header.names().size())
        .filter(place -> !header.names().get(place).isEmpty())
        .forEach(used::set);
    String warning =
        readData(
            row ->
                IntStream.range(0, row.size())
                    .filter(place -> row.get(place) != null)
                    .forEach(used::set));
    int[] places = used.isEmpty() ? new int[] {0} : used.stream().toArray();
    List<String> names = new ArrayList<>();
    for (int place : places) {
      String own = place < header.names().size() ? header.names().get(place) : "";
      names.add(own.isEmpty() ? "column" + (names.size() + 1) : own);
    }
    Scratch scratch = shell.newScratch();
    try {
      try (Writer out = scratch.sink("copy.csv").asCharSink(UTF_8).openBufferedStream()) {
        out.write("x,".repeat(places.length - 1) + "x\n");
        readData(row -> write(row, places, out));
      }
      String arguments =
          DuckDialect.exactFile(scratch.folder().resolve("copy.csv").toString())
              + ", header = true, delim = ',', quote = '\"', escape = '\"', max_line_size = "
              + longestLine;
      CsvTypes types = typesOf(arguments, names);
      return new FileView(types.query(), "", remark(types, warning), scratch);
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
  }

  private interface RowTaker {
    void take(List<@Nullable Object> row) throws IOException;
  }

  @CanIgnoreReturnValue
  private String readData(RowTaker taker) throws IOException {
    AtomicLong seen = new AtomicLong();
    return input
        .rows()
        .read(
            row -> {
              activity.check();
              try {
                if (!row.isEmpty() && seen.getAndIncrement() >= header.skipped()) {
                  taker.take(row);
                }
              } catch (IOException e) {
                throw new Refusal("the text cannot be copied into the cache: " + e.getMessage());
              }
              return true;
            });
  }

  private void write(List<@Nullable Object> row, int[] places, Writer out) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int place : places) {
      String text = ValueText.of(place < row.size() ? row.get(place) : null);
      line.append('"').append(text.replace("\"", "\"\"")).append("\",");
    }
    line.setCharAt(line.length() - 1, '\n');
    longestLine = Math.max(longestLine, 3L * line.length());
    out.append(line);
  }

  private CsvTypes typesOf(String arguments, List<String> names) {
    activity.report("finding the types of the columns");
    return CsvTypes.find(arguments, names, input.separator() != ',', shell, activity);
  }

  private String remark(CsvTypes types, String warning) {
    return Stream.of(
            warning,
            types.caveat(),
            header.title().isEmpty() ? "" : "above the header: " + header.title())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }
}
