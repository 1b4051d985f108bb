package dev.previewnvim.preview.format.latex.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Encodes the sources that TeX cannot read from the disk: those that are unsaved, and those saved
 * in another encoding than the document declares. A document that declares none is UTF-8.
 */
public final class Encodings {
  private static final Pattern DECLARED =
      Pattern.compile(
          "(?:\\\\(?:usepackage|RequirePackage)\\s*+\\[(?=[^\\[\\]]{1,100}+\\]\\s*+\\{(?:lua)?inputen[cx]\\})"
              + "|\\\\(?:XeTeX)?inputencoding[\\s{\"]{1,9}+|\\bbibencoding\\s*+=\\s*+"
              + "|\\\\begin\\{CJK\\*?\\}\\{)(?!(?i:utf-?8))([\\w-]{1,30}+)|\\\\UseRawInputEncoding");

  /** How many characters a declaration may reach from its key word. */
  private static final int NEAR = 300;

  private static final Predicate<String> DECLARES = Encodings::declares;

  private static final Map<String, String> CHARSETS =
      Map.of("ansinew", "windows-1252", "applemac", "x-MacRoman", "latin9", "ISO-8859-15");

  private Encodings() {}

  /** Looks for {@link #DECLARED}. That pattern is slow, so it is tried only near its key words. */
  private static boolean declares(String code) {
    Matcher declared = DECLARED.matcher(code).useTransparentBounds(true);
    for (String word : List.of("nputen", "ncoding", "CJK")) {
      for (int at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + 1)) {
        if (declared.region(Math.max(0, at - NEAR), Math.min(code.length(), at + NEAR)).find()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns the bytes that TeX must read instead of each source that is unsaved, or is saved in
   * another encoding than the document declares. The keys are real paths.
   */
  public static Map<Path, byte[]> of(Outline outline, Sources sources) {
    Optional<Charset> declared = declaredIn(outline);
    Map<Path, byte[]> overlay = new HashMap<>();
    sources.unsaved().forEach((file, text) -> overlay.put(file, encode(file, text, declared)));
    List<Path> texts = new ArrayList<>(outline.code().keySet());
    texts.addAll(outline.targets(Reference.Kind.DATABASE));
    texts.addAll(outline.targets(Reference.Kind.TERMS));
    for (Path file : texts) {
      String text = sources.text(file).text();
      // Comments are ignored here, since a wrongly encoded byte in a comment does no harm.
      boolean ascii =
          outline.code().containsKey(file)
              ? outline.scanOf(file).isAscii()
              : CharMatcher.ascii().matchesAllOf(text);
      Charset saved = SourceText.charsetOf(ascii ? Disk.start(file, 2) : Disk.bytes(file));
      boolean misread =
          saved.equals(ISO_8859_1) ? !ascii && declared.isEmpty() : !saved.equals(UTF_8);
      if (misread) {
        overlay.putIfAbsent(FilePaths.real(file), encode(file, text, declared));
      }
    }
    return overlay;
  }

  private static Optional<Charset> declaredIn(Outline outline) {
    return outline
        .codeWith(DECLARES)
        .map(DECLARED::matcher)
        .filter(Matcher::find)
        .map(match -> charset(Objects.toString(match.group(1), "latin1")));
  }

  /** Returns the bytes that TeX must read if {@code text} is to be the text of {@code file}. */
  public static byte[] encode(Outline outline, Path file, String text) {
    return encode(file, text, declaredIn(outline));
  }

  private static byte[] encode(Path file, String text, Optional<Charset> declared) {
    if (declared.isEmpty() || isUtf8BeyondAscii(Disk.bytes(file))) {
      return text.getBytes(UTF_8);
    }
    // By default Neovim reads every 8-bit encoding as Latin-1, so Latin-1 restores the original
    // bytes.
    return text.getBytes(ISO_8859_1.newEncoder().canEncode(text) ? ISO_8859_1 : declared.get());
  }

  private static boolean isUtf8BeyondAscii(byte[] bytes) {
    return SourceText.charsetOf(bytes).equals(UTF_8)
        && new String(bytes, UTF_8).length() < bytes.length;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(CHARSETS.getOrDefault(name, name));
    } catch (IllegalArgumentException e) {
      return ISO_8859_1;
    }
  }
}
