package dev.previewnvim.preview.format.markdown.html;

import dev.previewnvim.preview.web.Urls;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the URLs in one block into safe URLs, or into placeholders if they name local files. */
final class Addresses {

  private static final Set<String> MEDIA_SCHEMES = Set.of("", "http", "https", "data");

  private final List<Placeholder> placeholders;
  private final boolean checksAnchors;
  private final Set<String> issued = new HashSet<>();

  Addresses(List<Placeholder> placeholders, boolean checksAnchors) {
    this.placeholders = placeholders;
    this.checksAnchors = checksAnchors;
  }

  /**
   * Whether {@code value} is a token that this object returned in place of a local file's URL. Such
   * a token is replaced later, and must not be read as a URL.
   */
  boolean isToken(String value) {
    return issued.contains(value);
  }

  /** Returns the attributes of a link, or none if its URL could run a script. */
  Map<String, String> link(String written, Placeholder.Columns at) {
    String url = written.strip();
    Map<String, String> attributes = new LinkedHashMap<>();
    if (Template.hasPlaceholder(url)) {
      return attributes;
    }
    if (Urls.isLocal(url) || (checksAnchors && url.startsWith("#") && url.length() > 1)) {
      Placeholder.Address address = new Placeholder.Address(url, false, at);
      attributes.put("href", issue(address));
      attributes.put("class", Template.token(new Placeholder.LinkClass(address), placeholders));
    } else if (Urls.scheme(url).isEmpty() || Urls.isSafeToOpen(url)) {
      attributes.put("href", absolute(url));
    }
    return attributes;
  }

  String shown(String written, int line) {
    return shown(written, Placeholder.Columns.unknown(line));
  }

  /** Returns the {@code src} of an image, audio or video element, or empty if the URL is unsafe. */
  String shown(String written, Placeholder.Columns at) {
    String url = written.strip();
    if (Template.hasPlaceholder(url)) {
      return "";
    }
    if (Urls.isLocal(url)) {
      return issue(new Placeholder.Address(url, true, at));
    }
    return MEDIA_SCHEMES.contains(Urls.scheme(url)) ? absolute(url) : "";
  }

  private String issue(Placeholder placeholder) {
    String token = Template.token(placeholder, placeholders);
    issued.add(token);
    return token;
  }

  /**
   * Adds https to a URL that starts with two slashes. In an exported file, such a URL would name a
   * file on another machine.
   */
  private static String absolute(String url) {
    return url.startsWith("//") || url.startsWith("\\\\") ? "https://" + url.substring(2) : url;
  }
}
