package dev.previewnvim.preview.format.latex.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Decodes a log, and joins the lines that TeX wrapped. */
public final class LogLines {
  /**
   * The width at which TeX wraps its log by default. XeTeX counts characters, and the other engines
   * count bytes.
   */
  private static final int WIDTH = 79;

  /**
   * Matches the start of a new message. Such a line is never joined to the one before it, which may
   * have the full width by chance.
   */
  private static final Pattern MESSAGE_START =
      Pattern.compile(
          "! |l\\.\\d++ |(?:Over|Under)full |(?:LaTeX|Package|Class) (?:\\S++ )?(?:Warning|Info)"
              + "|(?:File|Package): |Runaway |\\.{1,2}/[^:]{1,78}+:\\d++: |\\([\\w.-]++\\)  ");

  private LogLines() {}

  static List<String> of(byte[] log) {
    // Latin-1 keeps one character for each byte, since TeX may wrap inside a UTF-8 character.
    List<String> raw = new String(log, ISO_8859_1).lines().toList();
    boolean lua = !raw.isEmpty() && raw.get(0).startsWith("This is Lua");
    boolean wrapped =
        raw.stream().filter(line -> isFull(line, lua)).count()
            > raw.stream().skip(1).filter(line -> characters(line) > WIDTH + 1).count();
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int at = 0; at < raw.size(); at++) {
      line.append(raw.get(at));
      if (!wrapped
          || at + 1 == raw.size()
          || !(isFull(raw.get(at), lua) || (lua && breaksEarly(raw.get(at), raw.get(at + 1))))
          || MESSAGE_START.matcher(raw.get(at + 1)).lookingAt()) {
        lines.add(decode(line.toString()));
        line.setLength(0);
      }
    }
    return lines;
  }

  private static boolean isFull(String bytes, boolean lua) {
    return bytes.length() == WIDTH
        || (lua && bytes.length() == WIDTH + 1)
        || characters(bytes) == WIDTH;
  }

  /**
   * Whether LuaTeX wrapped the line {@code bytes} short of the full width. It does that before a
   * multibyte character, to leave room for the longest one.
   */
  private static boolean breaksEarly(String bytes, String next) {
    return bytes.length() > WIDTH - 5
        && bytes.length() < WIDTH
        && !next.isEmpty()
        && next.charAt(0) >= 0xc0;
  }

  /**
   * Returns the number of UTF-8 characters in {@code bytes}, or 0 for a line that is too short to
   * have been wrapped.
   */
  private static int characters(String bytes) {
    return bytes.length() < WIDTH
        ? 0
        : bytes.length() - CharMatcher.inRange('\200', '\277').countIn(bytes);
  }

  /**
   * Decodes {@code bytes} as UTF-8, and takes each invalid byte as Latin-1. TeX's font encodings
   * can put both on one line.
   */
  public static String decode(String bytes) {
    if (CharMatcher.ascii().matchesAllOf(bytes)) {
      return bytes;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes.getBytes(ISO_8859_1));
    CharBuffer out = CharBuffer.allocate(bytes.length());
    CharsetDecoder decoder = UTF_8.newDecoder();
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (in.get() & 0xff));
    }
    return out.flip().toString();
  }
}
