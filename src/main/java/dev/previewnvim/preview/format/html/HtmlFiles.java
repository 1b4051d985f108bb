package dev.previewnvim.preview.format.html;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Stylesheets;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Records the local files that an HTML document loads, reports the missing ones, and embeds the
 * files when the document is exported.
 */
final class HtmlFiles {
  private static final String LOADERS =
      "img, script, source, video, audio, track, embed, input, link[rel~=(?i)stylesheet|icon]";

  private final RenderPass pass;
  private final LinkedFiles resources;
  private final Stylesheets stylesheets;

  HtmlFiles(RenderPass pass) {
    this.pass = pass;
    this.resources =
        pass.exporting ? new LinkedFiles(pass.files) : LinkedFiles.forVersions(pass.files);
    this.stylesheets = new Stylesheets(resources);
  }

  Map<Path, String> versions() {
    return resources.versions();
  }

  void visit(Document document) {
    for (Element element : document.select(LOADERS)) {
      for (String name : List.of("src", "href", "poster")) {
        change(element, name, url -> load(url, element));
      }
      change(element, "srcset", set -> Urls.mapSourceSet(set, url -> load(url, element)));
    }
    for (Element element : document.select("[style]")) {
      change(element, "style", css -> stylesheets.inline(css, pass.folder));
    }
    for (Element style : document.select("style")) {
      String css = stylesheets.inline(style.data(), pass.folder);
      if (pass.exporting && !css.equals(style.data())) {
        style.empty().appendChild(new DataNode(css));
      }
    }
    for (Element link : document.select("a[href]")) {
      resources
          .locate(pass.folder, link.attr("href").strip())
          .ifPresent(file -> check(file, link.attr("href"), link));
    }
  }

  private void change(Element element, String attribute, UnaryOperator<String> embed) {
    if (element.hasAttr(attribute)) {
      String embedded = embed.apply(element.attr(attribute));
      if (pass.exporting) {
        element.attr(attribute, embedded);
      }
    }
  }

  private String load(String url, Element element) {
    Optional<Path> file = resources.locate(pass.folder, url.strip());
    if (file.isPresent()
        && check(file.get(), url, element)
        && pass.files.nameOf(file.get()).isEmpty()) {
      report(element, url, pass.files.objection(file.get()));
    }
    return file.flatMap(stylesheets::dataUrl).orElse(url);
  }

  /** Returns whether the file exists. A missing file is reported, and watched if it is allowed. */
  @CanIgnoreReturnValue
  private boolean check(Path file, String url, Element element) {
    if (Files.exists(file)) {
      return true;
    }
    report(element, url, "does not exist");
    pass.files.nameOf(file).ifPresent(name -> pass.inputs.add(file));
    return false;
  }

  private void report(Element element, String url, String why) {
    int line = Math.max(0, element.sourceRange().start().lineNumber() - 1);
    pass.report(line, Severity.WARNING, Urls.decode(Urls.path(url)) + " " + why);
  }
}
