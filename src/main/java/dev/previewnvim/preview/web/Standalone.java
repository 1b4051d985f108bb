package dev.previewnvim.preview.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.source.HeapGuard;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds a self-contained HTML file that looks like the preview page, and embeds only the libraries
 * that its content needs.
 */
public final class Standalone {
  /**
   * The meta tags of an export. The generator tag lets a later export recognise the file as ours,
   * and replace it.
   */
  public static final String MARKS =
      "<meta charset=\"utf-8\"><meta name=\"generator\" content=\"preview.nvim\">";

  /** How many copies of the body, with its embedded pictures, exist while the file is built. */
  private static final int COPIES = 4;

  private static final String IMPORT = " from './";
  private static final String LANGUAGE = "<code class=\"language-";
  private static final Pattern OLD_FONTS =
      Pattern.compile(",url\\([^)]*+\\) format\\(\"(?:woff|truetype)\"\\)");

  private final Map<String, String> modules = new TreeMap<>();

  private Standalone() {}

  /** What the HTML file will be used for. */
  public enum Purpose {
    READING("export.js", ""),
    PRINTING("headless.js", ""),
    /**
     * The HTML file is loaded only to report the errors in its formulas and diagrams, and may load
     * nothing from the network.
     */
    REPORTING("headless.js", "default-src data: 'unsafe-inline'; ");

    private final String module;
    private final String policy;

    Purpose(String module, String policy) {
      this.module = module;
      this.policy = policy;
    }
  }

  /**
   * Returns the complete HTML document.
   *
   * @param layout the name of the blocks' layout
   * @param body the HTML of the blocks
   * @param css the user's style sheet
   */
  public static String html(
      Purpose purpose, String title, String theme, String layout, String body, String css) {
    HeapGuard.require((long) body.length() * COPIES);
    Standalone export = new Standalone();
    export.addModule(purpose.module);
    // The Content-Security-Policy nonce, which lets our own scripts run, is the body's hash. Equal
    // bodies thus give equal files, and a script in the body cannot feasibly contain the nonce.
    String nonce = Hashing.sipHash24().hashString(body, UTF_8).toString();
    StringJoiner style = new StringJoiner("");
    for (String sheet : List.of("theme", "prose", "widgets", "shell", "print")) {
      style.add(Assets.text("web/" + sheet + ".css"));
    }
    return """
        <!doctype html>
        <html data-choice="%s">
        <head>
        %s
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="%sscript-src 'nonce-%s' 'strict-dynamic'; object-src 'none'; base-uri 'none'">
        <title>%s</title>
        <style>%s</style>
        <style>%s</style>
        </head>
        <body>
        <main class="markdown-body" data-layout="%s">
        %s
        </main>
        <script type="application/json">%s</script>
        <script type="importmap" nonce="%s">{"imports":%s}</script>
        <script type="module" nonce="%s">import '%s';</script>
        </body>
        </html>
        """
        .formatted(
            Markup.escape(theme),
            MARKS,
            purpose.policy,
            nonce,
            Markup.escape(title),
            style,
            css.replace("</", "<\\/"),
            layout,
            body,
            embed(librariesOf(body)),
            nonce,
            json(export.modules),
            nonce,
            purpose.module);
  }

  /**
   * Embeds a JavaScript module and its imports as data URLs. A data URL cannot resolve relative
   * imports, so they are rewritten to names in an import map.
   */
  private void addModule(String name) {
    if (modules.putIfAbsent(name, "") != null) {
      return;
    }
    String code = Assets.text("web/" + name).replace("import './", "import {}" + IMPORT);
    for (String imported : between(code, IMPORT, "'")) {
      addModule(imported);
    }
    modules.put(
        name, Urls.data("text/javascript", code.replace(IMPORT, " from '").getBytes(UTF_8)));
  }

  /**
   * Returns each substring of {@code text} between {@code before} and the next {@code after}. A
   * regular expression would be slow in a JVM that has only just started.
   */
  private static Set<String> between(String text, String before, String after) {
    Set<String> found = new HashSet<>();
    for (int at = text.indexOf(before); at >= 0; at = text.indexOf(before, at + 1)) {
      int start = at + before.length();
      found.add(text.substring(start, Math.max(start, text.indexOf(after, start))));
    }
    return found;
  }

  /** Returns the names of the scripts and style sheets that draw the widgets in {@code body}. */
  static Set<String> librariesOf(String body) {
    Set<String> names = new HashSet<>();
    if (body.contains("class=\"math")) {
      names.add("katex/katex.min.js");
      names.add("katex/katex.min.css");
      if (Stream.of("\\ce{", "\\ce {", "\\pu{", "\\pu {").anyMatch(body::contains)) {
        names.add("katex/contrib/mhchem.min.js");
      }
    }
    // Each kind of diagram that the browser draws has a library with the same name as the kind.
    for (String kind : between(body, "class=\"diagram ", "\"")) {
      names.add(kind + "/" + kind + ".min.js");
    }
    for (String language : between(body, LANGUAGE, "\"")) {
      names.add("highlight/languages/" + language + ".min.js");
      names.add("highlight/highlight.min.js");
    }
    return names;
  }

  /** Returns a JSON object with the data URL of each of the libraries that exists. */
  static String embed(Collection<String> libraries) {
    Map<String, String> urls = new TreeMap<>();
    for (String name : libraries) {
      urls.computeIfAbsent(
          name, absent -> name.endsWith(".css") ? withFonts(name) : dataUrl(name).orElse(null));
    }
    return json(urls);
  }

  /** Returns the data URL of a style sheet that has its fonts embedded. */
  private static String withFonts(String sheet) {
    String folder = sheet.substring(0, sheet.lastIndexOf('/') + 1);
    String css = OLD_FONTS.matcher(Assets.text(sheet)).replaceAll("");
    css = Stylesheets.mapUrls(css, font -> dataUrl(folder + font).orElse(font));
    return Urls.data("text/css", css.getBytes(UTF_8));
  }

  private static Optional<String> dataUrl(String name) {
    return Assets.read(name).map(bytes -> Urls.data(MediaTypes.of(name), bytes));
  }

  /**
   * Formats {@code urls} as a JSON object. Neither the names nor the data URLs contain characters
   * that need escaping.
   */
  private static String json(Map<String, String> urls) {
    StringJoiner json = new StringJoiner(",\n", "{", "}");
    for (Map.Entry<String, String> entry : urls.entrySet()) {
      json.add("\"" + entry.getKey() + "\":\"" + entry.getValue() + "\"");
    }
    return json.toString();
  }
}
