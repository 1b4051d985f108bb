package dev.previewnvim.preview.display.workspace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The part of a value that is kept in memory for display.
 *
 * @param head the start of the value; for a blob, one character for each byte
 * @param length the length of the whole value
 * @param number the value itself if it is a number, and otherwise null
 */
record Cell(Type type, String head, int length, @Nullable Object number) {
  enum Type {
    NULL,
    NUMBER,
    TEXT,
    BLOB
  }

  private static final Cell NULL = new Cell(Type.NULL, "", 0, null);
  private static final int HEAD_LENGTH = 4096;
  private static final int MAX_WIDTH = 60;

  /** The first code point that may be two screen columns wide. */
  private static final int FIRST_WIDE = 0x1100;

  private static final Pattern LOOKALIKE = Pattern.compile("NULL|<(?:blob|text), [\\d,]+ bytes?>");

  static Cell of(@Nullable Object value) {
    return of(value, HEAD_LENGTH);
  }

  static Cell of(@Nullable Object value, int limit) {
    if (value == null) {
      return NULL;
    } else if (value instanceof LargeValue large) {
      Cell start = of(large.head(), limit);
      return new Cell(start.type(), start.head(), large.bytes(), null);
    } else if (value instanceof byte[] bytes) {
      return new Cell(
          Type.BLOB,
          new String(bytes, 0, Math.min(bytes.length, limit), ISO_8859_1),
          bytes.length,
          null);
    }
    String text = ValueText.of(value);
    int end = Math.min(text.length(), limit);
    end -= end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
    String head = text.substring(0, end);
    return value instanceof String
        ? new Cell(Type.TEXT, head, text.length(), null)
        : new Cell(Type.NUMBER, head, text.length(), value);
  }

  /** Returns the value that this cell was made of, or its start unless the cell is whole. */
  @Nullable Object value() {
    return switch (type) {
      case NULL, NUMBER -> number;
      case TEXT -> head;
      case BLOB -> head.getBytes(ISO_8859_1);
    };
  }

  boolean isWhole() {
    return head.length() == length;
  }

  /**
   * Returns the text for the table: one line, with control characters escaped. Long text is
   * shortened, but a number never is.
   */
  String shown() {
    return switch (type) {
      case NULL -> "NULL";
      case BLOB -> "<blob, " + ValueText.count(length, "byte") + ">";
      case NUMBER -> escaped(Integer.MAX_VALUE);
      case TEXT -> {
        if (head.isEmpty() && length > 0) {
          yield "<text, " + ValueText.count(length, "byte") + ">";
        }
        yield LOOKALIKE.matcher(head).matches() ? "'" + head + "'" : escaped(MAX_WIDTH);
      }
    };
  }

  private String escaped(int room) {
    StringBuilder line = new StringBuilder();
    int width = 0;
    for (int index = 0; index < head.length(); ) {
      int point = head.codePointAt(index);
      index += Character.charCount(point);
      int before = line.length();
      switch (point) {
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        case '\t' -> line.append("\\t");
        default -> {
          if (Character.isISOControl(point)) {
            line.append("\\x").append(HexFormat.of().toHexDigits((byte) point));
          } else {
            line.appendCodePoint(point);
          }
        }
      }
      width += point >= FIRST_WIDE ? 2 : line.length() - before;
      if (width > room) {
        return line.substring(0, before) + "…";
      }
    }
    return line.toString();
  }

  /** Returns the lines for the view of a single cell: text unchanged, and a blob as a hex dump. */
  List<String> lines() {
    if (type != Type.BLOB) {
      return type == Type.NULL
          ? List.of("NULL")
          : Splitter.on('\n').splitToList(head.replace("\r\n", "\n"));
    }
    List<String> lines = new ArrayList<>();
    for (String bytes : Splitter.fixedLength(16).split(head)) {
      String digits = HexFormat.ofDelimiter(" ").formatHex(bytes.getBytes(ISO_8859_1));
      String letters = CharMatcher.inRange(' ', '~').negate().replaceFrom(bytes, '.');
      lines.add(
          HexFormat.of().toHexDigits(16 * lines.size())
              + "  "
              + Strings.padEnd(digits, 49, ' ')
              + letters);
    }
    return lines;
  }
}
