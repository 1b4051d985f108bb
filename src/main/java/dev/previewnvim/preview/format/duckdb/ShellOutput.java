package dev.previewnvim.preview.format.duckdb;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what DuckDB's shell prints, one statement at a time. */
final class ShellOutput {
  /** Thrown when the output ends inside a statement, which has therefore failed. */
  static final class Ended extends IOException {
    private static final long serialVersionUID = 1L;
  }

  /** A blob takes up to four characters for each byte. */
  private static final int MAX_FIELD = 4 * SizeLimits.MAX_VALUE;

  private final Reader reader;
  private final String mark;
  private final char[] buffer = new char[1 << 15];
  private int at;
  private int end;
  private boolean finished;

  /**
   * Starts at the first statement.
   *
   * @param mark the line that follows each statement's output, and starts with neither a quote nor
   *     N
   */
  ShellOutput(Reader reader, String mark) {
    this.reader = reader;
    this.mark = mark;
  }

  private char peek() throws IOException {
    while (at == end) {
      at = 0;
      end = reader.read(buffer);
      if (end < 0) {
        throw new Ended();
      }
    }
    return buffer[at];
  }

  private char next() throws IOException {
    char next = peek();
    at++;
    return next;
  }

  /** Returns the statement's next line as it is, or null if there is no more. */
  @Nullable String line() throws IOException {
    if (finished) {
      return null;
    }
    StringBuilder line = new StringBuilder();
    for (char next; (next = next()) != '\n'; ) {
      if (line.append(next).length() > SizeLimits.MAX_ROW) {
        throw SizeLimits.exceeded("a row", SizeLimits.MAX_ROW);
      }
    }
    String text = line.toString();
    finished = text.strip().equals(mark);
    return finished ? null : text;
  }

  /** Skips the rest of the statement's output. */
  void skipRest() throws IOException {
    while (!finished) {
      var unused = line();
    }
  }

  void nextStatement() throws IOException {
    skipRest();
    finished = false;
  }

  /** Returns the next row in the form of {@link Lines}, or null if there is no more. */
  @Nullable List<@Nullable String> fields() throws IOException {
    if (finished || (peek() != '"' && peek() != 'N')) {
      String other = line();
      if (other != null) {
        throw new Refusal(
            "duckdb printed something that is no row: " + Ascii.truncate(other, 100, "…"));
      }
      return null;
    }
    List<@Nullable String> fields = new ArrayList<>();
    long size = 0;
    char next;
    do {
      String field = next() == '"' ? string() : null;
      size += field == null ? 0 : field.length();
      if (size > MAX_FIELD) {
        throw SizeLimits.exceeded("a row", SizeLimits.MAX_ROW);
      }
      fields.add(field);
      do {
        next = next();
      } while (next != '\t' && next != '\n');
    } while (next == '\t');
    return fields;
  }

  private String string() throws IOException {
    StringBuilder text = new StringBuilder();
    int limit = SizeLimits.MAX_VALUE;
    for (char next; (next = next()) != '"'; ) {
      char letter = next == '\\' ? escaped() : next;
      limit = letter == '\\' ? Math.min(limit + 3, MAX_FIELD) : limit;
      if (text.append(letter).length() > limit) {
        throw SizeLimits.exceeded("a value", SizeLimits.MAX_VALUE);
      }
    }
    return text.toString();
  }

  private char escaped() throws IOException {
    char letter = next();
    if (letter == 'u') {
      return (char)
          HexFormat.fromHexDigits(new String(new char[] {next(), next(), next(), next()}));
    }
    int known = "bfnrt".indexOf(letter);
    return known < 0 ? letter : "\b\f\n\r\t".charAt(known);
  }
}
