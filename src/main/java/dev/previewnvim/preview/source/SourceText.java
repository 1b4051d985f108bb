package dev.previewnvim.preview.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.base.Utf8;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The text of a source file as Neovim shows it: decoded, without a byte-order mark, and with {@code
 * \n} between lines. Lines count from 0, and columns count the UTF-8 bytes of this text.
 */
public final class SourceText {
  private final String text;
  private final Supplier<List<String>> lines = Suppliers.memoize(this::split);
  private final Supplier<int[]> starts = Suppliers.memoize(this::findStarts);

  private SourceText(String text) {
    this.text = text;
  }

  private List<String> split() {
    return Splitter.on('\n')
        .splitToList(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text);
  }

  public static SourceText of(String text) {
    return new SourceText(normalize(text));
  }

  public static SourceText of(byte[] bytes) {
    return new SourceText(decode(bytes));
  }

  /** Decodes a file in UTF-8, UTF-16 or Latin-1, and converts its line endings to {@code \n}. */
  public static String decode(byte[] bytes) {
    return normalize(new String(bytes, charsetOf(bytes)));
  }

  /**
   * Detects the encoding of {@code bytes}. It is UTF-16 if they start with its byte-order mark or
   * have a zero among the first two bytes, UTF-8 if they are well formed, and otherwise Latin-1, as
   * in Neovim.
   */
  public static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2) {
      int first = bytes[0] & 0xff;
      int second = bytes[1] & 0xff;
      if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
        return UTF_16LE;
      }
      if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
        return UTF_16BE;
      }
    }
    return Utf8.isWellFormed(bytes) ? UTF_8 : ISO_8859_1;
  }

  private static String normalize(String text) {
    String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
    // A lone CR counts as a line end only if the text has no LF, or has one only at its very end.
    // Neovim adds that final LF when it saves a file whose CR line ends it did not recognise.
    int first = body.indexOf('\n');
    boolean mac = first < 0 || first == body.length() - 1;
    String unix = body.replace("\r\n", "\n");
    return mac ? unix.replace('\r', '\n') : unix;
  }

  public String text() {
    return text;
  }

  /** Returns the lines. Like a buffer, even an empty text has one line. */
  public List<String> lines() {
    return lines.get();
  }

  /** Returns the line with this number, or an empty string if there is no such line. */
  public String line(int line) {
    return line >= 0 && line < lines().size() ? lines().get(line) : "";
  }

  /**
   * Returns the byte column after {@code codePoints} code points of a line, clamped to the line's
   * end.
   */
  public int columnOfCodePoint(int line, int codePoints) {
    String content = line(line);
    int count = Math.min(Math.max(codePoints, 0), content.codePointCount(0, content.length()));
    return columnOfChar(line, content.offsetByCodePoints(0, count));
  }

  /** Converts an index into a line's Java string to a byte column, clamped to the line's end. */
  public int columnOfChar(int line, int index) {
    String content = line(line);
    int end = Math.min(Math.max(index, 0), content.length());
    return content.substring(0, end).getBytes(UTF_8).length;
  }

  /**
   * Converts a byte column to the index, in the line's Java string, of the character that contains
   * that byte.
   */
  public int charOfColumn(int line, int column) {
    return charOfByte(line(line), column);
  }

  /**
   * Converts a UTF-8 byte offset in {@code content} to the index of the character that contains
   * that byte. A lone surrogate counts as one byte, since it stands for a byte that is not valid
   * UTF-8.
   */
  public static int charOfByte(String content, int offset) {
    int index = 0;
    for (int bytes = 0; index < content.length(); ) {
      int point = content.codePointAt(index);
      boolean single = point < 0x80 || Character.getType(point) == Character.SURROGATE;
      bytes += single ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
      if (bytes > offset) {
        break;
      }
      index += Character.charCount(point);
    }
    return index;
  }

  /** Returns the index in the whole text at which {@code line} starts. */
  public int startOf(int line) {
    return starts.get()[line];
  }

  /**
   * Returns the index in the whole text of a byte column of a line. A place below the last line is
   * at the text's end.
   */
  public int indexOf(int line, int column) {
    return line >= lines().size()
        ? text.length()
        : startOf(Math.max(0, line)) + charOfColumn(line, column);
  }

  /** Returns the number of the line that contains this index into the whole text. */
  public int lineAt(int index) {
    int found = Arrays.binarySearch(starts.get(), index);
    return found >= 0 ? found : Math.max(-found - 2, 0);
  }

  private int[] findStarts() {
    int[] found = new int[lines().size()];
    for (int line = 1; line < found.length; line++) {
      found[line] = found[line - 1] + lines().get(line - 1).length() + 1;
    }
    return found;
  }
}
