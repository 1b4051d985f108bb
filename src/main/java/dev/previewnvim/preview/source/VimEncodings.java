package dev.previewnvim.preview.source;

import java.nio.charset.Charset;
import java.util.Map;

/** Translates the values of Neovim's 'fileencoding' option to Java's charsets. */
final class VimEncodings {
  /** The names that Java does not know, or takes for IBM's code page and not for Microsoft's. */
  private static final Map<String, String> JAVA_NAMES =
      Map.of(
          "cp874", "x-windows-874",
          "cp932", "windows-31j",
          "cp936", "x-mswin-936",
          "cp949", "x-windows-949",
          "cp950", "x-windows-950",
          "macroman", "x-MacRoman",
          "ucs-2", "UTF-16",
          "ucs-2le", "UTF-16LE",
          "ucs-4", "UTF-32",
          "ucs-4le", "UTF-32LE");

  private VimEncodings() {}

  /**
   * Returns the charset for {@code encoding}.
   *
   * @throws Refusal if Java lacks the encoding; the message names {@code fileName}
   */
  static Charset charset(String encoding, String fileName) {
    String name = encoding.replaceFirst("^(?:8bit|2byte)-", "");
    try {
      return Charset.forName(JAVA_NAMES.getOrDefault(name, name));
    } catch (IllegalArgumentException e) {
      throw new Refusal(
          "Java cannot read the encoding %s: save %s after :set fileencoding=utf-8"
              .formatted(encoding, fileName));
    }
  }
}
