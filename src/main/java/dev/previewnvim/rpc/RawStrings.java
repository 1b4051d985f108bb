package dev.previewnvim.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Converts between Java strings and the strings of msgpack-rpc, which may hold any bytes. A byte
 * that is not valid UTF-8 is represented as a lone surrogate, so that encoding restores the same
 * byte.
 */
public final class RawStrings {
  private static final int ESCAPE = 0xDC00;

  private RawStrings() {}

  public static String decode(byte[] bytes) {
    if (Utf8.isWellFormed(bytes)) {
      return new String(bytes, UTF_8);
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (ESCAPE | (in.get() & 0xff)));
    }
    return out.flip().toString();
  }

  public static byte[] encode(String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      if (isEscape(text, i)) {
        out.writeBytes(text.substring(start, i).getBytes(UTF_8));
        out.write(text.charAt(i) & 0xff);
        start = i + 1;
      }
    }
    out.writeBytes(text.substring(start).getBytes(UTF_8));
    return out.toByteArray();
  }

  /**
   * Returns {@code text} with each escaped invalid byte replaced by its Latin-1 character, for code
   * that needs valid Unicode.
   */
  public static String readable(String text) {
    char[] chars = null;
    for (int i = 0; i < text.length(); i++) {
      if (isEscape(text, i)) {
        chars = chars == null ? text.toCharArray() : chars;
        chars[i] = (char) (chars[i] & 0xff);
      }
    }
    return chars == null ? text : new String(chars);
  }

  private static boolean isEscape(String text, int index) {
    return (text.charAt(index) & 0xff80) == (ESCAPE | 0x80)
        && (index == 0 || !Character.isHighSurrogate(text.charAt(index - 1)));
  }
}
