package dev.previewnvim.preview.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.text.FilePaths;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One HTML file that looks like the page, with just the libraries that its content needs. */
final class Export {
  /** The second one lets a later export replace this one. */
  static final String MARKS =
      "<meta charset=\"utf-8\"><meta name=\"generator\" content=\"preview.nvim\">";

  private static final Pattern IMPORT = Pattern.compile("(?m)^(import .* from ')\\./([\\w.-]+)';$");
  private static final Pattern LANGUAGE = Pattern.compile("<code class=\"language-([\\w-]++)\"");
  private static final Pattern OLD_FONTS =
      Pattern.compile(",url\\([^)]*+\\) format\\(\"(?:woff|truetype)\"\\)");

  private final Map<String, String> modules = new TreeMap<>();
  private final Map<String, String> libraries = new TreeMap<>();

  private Export() {}

  static String html(Content.Blocks content, Source source, String css) {
    StringJoiner joined = new StringJoiner("\n");
    for (Block block : content.blocks()) {
      joined.add(block.html());
    }
    String body = joined.toString();
    Export export = new Export();
    export.addModule("export.js");
    export.addLibraries(body);
    // The same text gives the same file, and no text can hold its own hash.
    String nonce = Hashing.sha256().hashString(body, UTF_8).toString();
    return new StringBuilder("<!doctype html>\n<html data-choice=\"")
        .append(Markup.escape(source.theme()))
        .append("\">\n<head>\n")
        .append(MARKS)
        .append("\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .append("<meta http-equiv=\"Content-Security-Policy\" content=\"script-src 'nonce-")
        .append(nonce)
        .append("' 'strict-dynamic'; object-src 'none'; base-uri 'none'\">\n<title>")
        .append(Markup.escape(FilePaths.name(source.file())))
        .append("</title>\n<style>\n")
        .append(Assets.text("web/theme.css"))
        .append(Assets.text("web/prose.css"))
        .append(Assets.text("web/widgets.css"))
        .append(Assets.text("web/shell.css"))
        .append("</style>\n<style>\n")
        .append(css.replace("</", "<\\/"))
        .append("</style>\n</head>\n<body>\n<main class=\"markdown-body\" data-layout=\"")
        .append(content.layout().name().toLowerCase(Locale.ROOT))
        .append("\">\n")
        .append(body)
        .append("\n</main>\n<script type=\"application/json\">")
        .append(json(export.libraries))
        .append("</script>\n<script type=\"importmap\" nonce=\"")
        .append(nonce)
        .append("\">{\"imports\":")
        .append(json(export.modules))
        .append("}</script>\n<script type=\"module\" nonce=\"")
        .append(nonce)
        .append("\">import 'export.js';</script>\n</body>\n</html>\n")
        .toString();
  }

  /** A data URL has no folder, so the modules find each other by name in an import map. */
  private void addModule(String name) {
    if (modules.putIfAbsent(name, "") != null) {
      return;
    }
    StringBuilder code = new StringBuilder();
    Matcher imports = IMPORT.matcher(Assets.text("web/" + name));
    while (imports.find()) {
      addModule(imports.group(2));
      imports.appendReplacement(code, "$1$2';");
    }
    modules.put(
        name, Urls.data("text/javascript", imports.appendTail(code).toString().getBytes(UTF_8)));
  }

  private void addLibraries(String body) {
    if (body.contains("class=\"math")) {
      addScript("katex/katex.min.js");
      if (body.contains("\\ce{") || body.contains("\\pu{")) {
        addScript("katex/contrib/mhchem.min.js");
      }
      String css = OLD_FONTS.matcher(Assets.text("katex/katex.min.css")).replaceAll("");
      css = Stylesheets.mapUrls(css, font -> dataUrl("katex/" + font).orElse(font));
      libraries.put("katex/katex.min.css", Urls.data("text/css", css.getBytes(UTF_8)));
    }
    if (body.contains("class=\"diagram mermaid\"")) {
      addScript("mermaid/mermaid.min.js");
    }
    for (Matcher listing = LANGUAGE.matcher(body); listing.find(); ) {
      addScript("highlight/languages/" + listing.group(1) + ".min.js");
    }
    if (body.contains("<code class=\"language-")) {
      addScript("highlight/highlight.min.js");
    }
  }

  private void addScript(String name) {
    if (!libraries.containsKey(name)) {
      libraries.put(name, dataUrl(name).orElse(""));
    }
  }

  private static Optional<String> dataUrl(String name) {
    return Assets.read(name).map(bytes -> Urls.data(MediaTypes.of(name), bytes));
  }

  /** Neither the names nor the data URLs have characters that need escaping. */
  private static String json(Map<String, String> urls) {
    StringJoiner json = new StringJoiner(",\n", "{", "}");
    for (Map.Entry<String, String> entry : urls.entrySet()) {
      json.add("\"" + entry.getKey() + "\":\"" + entry.getValue() + "\"");
    }
    return json.toString();
  }
}
