package dev.previewnvim.preview.format.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

/** The ways in which people save a text, other than as plain UTF-8. */
public enum Saving {
  BOM,
  CRLF,
  CR,
  LATIN_1,
  UTF_16_WINDOWS,
  UTF_16_BIG_ENDIAN;

  public byte[] of(String text) {
    return switch (this) {
      case BOM -> ("\uFEFF" + text).getBytes(UTF_8);
      case CRLF -> text.replace("\n", "\r\n").getBytes(UTF_8);
      case CR -> text.replace("\n", "\r").getBytes(UTF_8);
      case LATIN_1 -> text.getBytes(ISO_8859_1);
      case UTF_16_WINDOWS -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE);
      case UTF_16_BIG_ENDIAN -> ("\uFEFF" + text).getBytes(UTF_16BE);
    };
  }
}
