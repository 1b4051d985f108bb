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

/** Reads what programs print. On Windows many of them use the system's code page, and not UTF-8. */
public record NativeText(Platform platform, Charset codePage) {
  public static final NativeText CURRENT = new NativeText(Platform.CURRENT, systemCodePage());

  private static Charset systemCodePage() {
    try {
      return Charset.forName(System.getProperty("native.encoding"));
    } catch (IllegalArgumentException e) {
      return UTF_8;
    }
  }

  /** Each line, or field that ends in NUL, is judged by itself, since programs share one output. */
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
   * The environment that a program has printed, with the letters put back that it was given and
   * could not spell.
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
              : misspelled(original)
                  .matcher(value)
                  .replaceFirst(Matcher.quoteReplacement(original));
        });
    return env;
  }

  /** Matches the text, alone or in a list, with any sign in the place of each beyond ASCII. */
  private static Pattern misspelled(String text) {
    return Pattern.compile(
        Splitter.on(CharMatcher.ascii().negate())
            .splitToStream(text)
            .map(Pattern::quote)
            .collect(Collectors.joining(".", "(?<=^|;)", "(?=;|$)")));
  }
}
