package dev.previewnvim.preview.render;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.problem.Severity;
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
 * Notes the local files that an HTML document loads, reports missing ones, and embeds for export.
 */
final class HtmlFiles {
  private static final String LOADERS =
      "img, script, source, video, audio, track, embed, input, link[rel~=(?i)stylesheet|icon]";

  private final Pass pass;
  private final Resources resources;
  private final Stylesheets stylesheets;

  HtmlFiles(Pass pass) {
    this.pass = pass;
    this.resources =
        pass.exporting ? new Resources(pass.bounds) : Resources.forVersions(pass.bounds);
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
        && pass.bounds.nameOf(file.get()).isEmpty()) {
      report(element, url, pass.bounds.objection(file.get()));
    }
    return file.flatMap(stylesheets::dataUrl).orElse(url);
  }

  /** Says whether the file exists. */
  @CanIgnoreReturnValue
  private boolean check(Path file, String url, Element element) {
    if (Files.exists(file)) {
      return true;
    }
    report(element, url, "does not exist");
    pass.bounds.nameOf(file).ifPresent(name -> pass.inputs.add(file));
    return false;
  }

  private void report(Element element, String url, String why) {
    int line = Math.max(0, element.sourceRange().start().lineNumber() - 1);
    pass.report(line, Severity.WARNING, Urls.decode(Urls.path(url)) + " " + why);
  }
}
