package dev.previewnvim.preview.format.markdown.html;

import dev.previewnvim.preview.web.Urls;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns the URLs that a block's author wrote into safe ones, or into placeholders for local files.
 */
final class Addresses {
  private static final Set<String> LINKED =
      Set.of("", "http", "https", "mailto", "tel", "sms", "ftp", "irc", "ircs", "xmpp", "matrix");
  private static final Set<String> SHOWN = Set.of("", "http", "https", "data");

  private final List<Placeholder> placeholders;
  private final boolean checksAnchors;
  private final Set<String> issued = new HashSet<>();

  Addresses(List<Placeholder> placeholders, boolean checksAnchors) {
    this.placeholders = placeholders;
    this.checksAnchors = checksAnchors;
  }

  /** Whether this is a result of ours, which must not be taken for a name again. */
  boolean isOurs(String value) {
    return issued.contains(value);
  }

  /** The attributes of a link, or none if its URL could run a script. */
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
    } else if (LINKED.contains(Urls.scheme(url))) {
      attributes.put("href", absolute(url));
    }
    return attributes;
  }

  String shown(String written, int line) {
    return shown(written, Placeholder.Columns.unknown(line));
  }

  /** The source of an image, a sound or a film. */
  String shown(String written, Placeholder.Columns at) {
    String url = written.strip();
    if (Template.hasPlaceholder(url)) {
      return "";
    }
    if (Urls.isLocal(url)) {
      return issue(new Placeholder.Address(url, true, at));
    }
    return SHOWN.contains(Urls.scheme(url)) ? absolute(url) : "";
  }

  private String issue(Placeholder placeholder) {
    String token = Template.token(placeholder, placeholders);
    issued.add(token);
    return token;
  }

  /** In an exported file, a URL with no scheme would be taken for a file on another machine. */
  private static String absolute(String url) {
    return url.startsWith("//") || url.startsWith("\\\\") ? "https://" + url.substring(2) : url;
  }
}
