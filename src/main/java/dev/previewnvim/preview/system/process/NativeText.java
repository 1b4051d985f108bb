package dev.previewnvim.preview.system.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Utf8;
import dev.previewnvim.preview.system.Platform;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Decodes the output of programs. On Windows, many programs print in the system's code page instead
 * of UTF-8.
 */
public record NativeText(Platform platform, Charset codePage) {
  public static final NativeText CURRENT = new NativeText(Platform.CURRENT, systemCodePage());

  private static Charset systemCodePage() {
    try {
      return Charset.forName(System.getProperty("native.encoding"));
    } catch (IllegalArgumentException e) {
      return UTF_8;
    }
  }

  /**
   * Decodes {@code bytes}. On Windows the encoding is detected separately for each line or
   * NUL-terminated field, because programs with different encodings may share one output.
   */
  String decode(byte[] bytes) {
    if (platform != Platform.WINDOWS || Utf8.isWellFormed(bytes)) {
      return new String(bytes, UTF_8);
    }
    StringBuilder text = new StringBuilder();
    for (int start = 0, end = 1; end <= bytes.length; end++) {
      if (end == bytes.length || bytes[end - 1] == '\n' || bytes[end - 1] == 0) {
        Charset charset = Utf8.isWellFormed(bytes, start, end - start) ? UTF_8 : codePage;
        text.append(new String(bytes, start, end - start, charset));
        start = end;
      }
    }
    return text.toString();
  }

  /**
   * Repairs an environment that a program printed, by restoring the characters that the Windows
   * code page could not represent.
   *
   * @param given the environment that the program was started with
   */
  public Map<String, String> restore(Map<String, String> printed, Map<String, String> given) {
    if (platform != Platform.WINDOWS) {
      return printed;
    }
    Map<String, String> env = new HashMap<>(printed);
    env.replaceAll(
        (name, value) -> {
          String original = platform.variable(given, name);
          return value.contains(original) || CharMatcher.ascii().matchesAllOf(original)
              ? value
              : garbled(original).matcher(value).replaceFirst(Matcher.quoteReplacement(original));
        });
    return env;
  }

  /**
   * Returns a pattern that matches {@code text}, alone or in a semicolon-separated list, with any
   * character in place of each non-ASCII character.
   */
  private static Pattern garbled(String text) {
    return Pattern.compile(
        Splitter.on(CharMatcher.ascii().negate())
            .splitToStream(text)
            .map(Pattern::quote)
            .collect(Collectors.joining(".", "(?<=^|;)", "(?=;|$)")));
  }
}
