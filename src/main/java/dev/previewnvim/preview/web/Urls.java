package dev.previewnvim.preview.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.net.PercentEscaper;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Utility methods for URLs. */
public final class Urls {
  private static final PercentEscaper PATH = new PercentEscaper("-._~/", false);
  private static final Pattern LITERAL_PERCENT = Pattern.compile("%(?![0-9a-fA-F]{2})");

  /**
   * Matches a URL scheme of two or more characters. A single letter before a colon is a Windows
   * drive.
   */
  private static final Pattern SCHEME = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]++):");

  private static final Pattern CANDIDATE = Pattern.compile("([^\\s,](?:\\S*[^\\s,])?)([^,]*+)");

  private static final Set<String> SAFE_SCHEMES =
      Set.of("http", "https", "mailto", "tel", "sms", "ftp", "irc", "ircs", "xmpp", "matrix");

  private Urls() {}

  public static String encode(String path) {
    // Converting to UTF-8 and back replaces lone surrogates, which the escaper rejects.
    return PATH.escape(new String(path.getBytes(UTF_8), UTF_8));
  }

  /**
   * Decodes a percent-encoded path. A {@code +}, and a {@code %} that starts no escape, are kept as
   * they are.
   */
  public static String decode(String path) {
    String escaped = LITERAL_PERCENT.matcher(path).replaceAll("%25");
    return URLDecoder.decode(escaped.replace("+", "%2B"), UTF_8);
  }

  /** Returns the URL without its query and fragment. */
  public static String path(String url) {
    for (int i = 0; i < url.length(); i++) {
      if (url.charAt(i) == '?' || url.charAt(i) == '#') {
        return url.substring(0, i);
      }
    }
    return url;
  }

  /** Returns the URL's scheme in lower case, or an empty string for a relative URL. */
  public static String scheme(String url) {
    Matcher scheme = SCHEME.matcher(url);
    return scheme.lookingAt() ? scheme.group(1).toLowerCase(Locale.ROOT) : "";
  }

  /**
   * Whether the URL has a scheme for the web or for messages. Other schemes could run a script or a
   * program.
   */
  public static boolean isSafeToOpen(String url) {
    return SAFE_SCHEMES.contains(scheme(url));
  }

  /** Whether the URL names a file on this machine, other than the document itself. */
  public static boolean isLocal(String url) {
    String scheme = scheme(url);
    return scheme.isEmpty()
        ? !path(url).isEmpty() && !url.startsWith("//") && !url.startsWith("\\\\")
        : url.startsWith("file:///");
  }

  /** Applies {@code change} to each URL in a {@code srcset} attribute. */
  public static String mapSourceSet(String set, UnaryOperator<String> change) {
    return CANDIDATE
        .matcher(set)
        .replaceAll(one -> Matcher.quoteReplacement(change.apply(one.group(1)) + one.group(2)));
  }

  public static String data(String type, byte[] content) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
  }

  /**
   * Returns the bytes of a data URL.
   *
   * @throws IllegalArgumentException if its Base64 is damaged
   */
  public static byte[] contentOf(String url) {
    int comma = url.indexOf(',');
    int hash = url.indexOf('#', comma);
    if (Ascii.toLowerCase(url.substring(0, comma + 1)).contains("base64")) {
      return Base64.getMimeDecoder()
          .decode(decode(url.substring(comma + 1, hash < 0 ? url.length() : hash)));
    }
    String bytes = new String(url.substring(comma + 1).getBytes(UTF_8), ISO_8859_1);
    return URLDecoder.decode(
            LITERAL_PERCENT.matcher(bytes).replaceAll("%25").replace("+", "%2B"), ISO_8859_1)
        .getBytes(ISO_8859_1);
  }
}
