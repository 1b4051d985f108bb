package dev.previewnvim.preview.format.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/** The characters of a buffer or of a file, which can be read more than once. */
interface TextInput {
  Reader open() throws IOException;

  static TextInput of(String text) {
    return () -> new StringReader(text);
  }

  /** Returns the text of {@code file}, in the encoding of the file's buffer. */
  static TextInput of(Path file, Sources sources) throws IOException {
    Optional<Charset> known = sources.charsetOf(file);
    Charset charset = known.isPresent() ? known.get() : charsetOf(file);
    return () -> new InputStreamReader(Disk.open(file), charset);
  }

  /** Tells UTF-16, UTF-8 and Latin-1 apart. Checking for valid UTF-8 reads the whole file once. */
  private static Charset charsetOf(Path file) throws IOException {
    Charset byStart = SourceText.charsetOf(Disk.start(file, 2));
    boolean wide =
        byStart.equals(StandardCharsets.UTF_16LE) || byStart.equals(StandardCharsets.UTF_16BE);
    return wide ? byStart : isUtf8(file) ? UTF_8 : ISO_8859_1;
  }

  private static boolean isUtf8(Path file) throws IOException {
    try (Reader strict = new InputStreamReader(Disk.open(file), UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
