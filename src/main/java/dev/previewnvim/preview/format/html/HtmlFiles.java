package dev.previewnvim.preview.format.html;

import com.google.common.base.CharMatcher;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Stylesheets;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Records the local files that an HTML document loads, reports the missing ones, and embeds the
 * files when the document is exported. The document's scripts can read an embedded file, so an
 * export embeds only the files that the preview may load.
 */
final class HtmlFiles {
  private static final String LOADERS =
      "img, script, source, video, audio, track, embed, input, link[rel~=(?i)stylesheet|icon]";

  /** The elements whose files the preview loads, but an export never embeds. */
  private static final String PREVIEW_LOADERS =
      "iframe, frame, object, image, use, link[rel~=(?i)preload]";

  private final RenderPass pass;
  private final LinkedFiles resources;
  private final Stylesheets stylesheets;
  private final Predicate<Path> scriptFilter;

  /**
   * The files that {@link #scriptFilter} forbids the document to load, and that have not been
   * reported to the user yet.
   */
  private final Set<Path> withheld = new LinkedHashSet<>();

  HtmlFiles(RenderPass pass) {
    this.pass = pass;
    this.scriptFilter = pass.files.scriptFilter(pass.job.file(), pass.job.project().env());
    LinkedFiles project =
        pass.exporting ? new LinkedFiles(pass.files) : LinkedFiles.forVersions(pass.files);
    this.resources = project.restrictedTo(this::admit);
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
      reportWithheld(lineOf(element));
    }
    for (Element element : document.select(PREVIEW_LOADERS)) {
      for (String name : List.of("src", "data", "href", "xlink:href")) {
        resources.locate(pass.folder, element.attr(name).strip()).ifPresent(this::admit);
      }
      reportWithheld(lineOf(element));
    }
    for (Element element : document.select("[style]")) {
      change(element, "style", css -> stylesheets.inline(css, pass.folder));
      reportWithheld(lineOf(element));
    }
    for (Element style : document.select("style")) {
      String css = inline(style);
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

  /**
   * Returns the text of a {@code <style>} element. For an export, the files that the CSS refers to
   * are embedded in that text.
   */
  private String inline(Element style) {
    String css = style.data();
    int firstLine = Math.max(0, style.sourceRange().end().lineNumber() - 1);
    int[] searchFrom = {0};
    return Stylesheets.mapUrls(
        css,
        url -> {
          int offset = css.indexOf(url, searchFrom[0]);
          searchFrom[0] = offset + url.length();
          String embedded =
              resources.locate(pass.folder, url).flatMap(stylesheets::dataUrl).orElse(url);
          if (!withheld.isEmpty()) {
            reportWithheld(firstLine + CharMatcher.is('\n').countIn(css.substring(0, offset)));
          }
          return embedded;
        });
  }

  /** Returns whether the document may load {@code file}, and records the file if it may not. */
  @CanIgnoreReturnValue
  private boolean admit(Path file) {
    if (scriptFilter.test(file) || FilePaths.real(file).equals(FilePaths.real(pass.job.file()))) {
      return true;
    }
    withheld.add(file);
    return false;
  }

  private void reportWithheld(int line) {
    String why = ProjectFiles.reasonWithheld(pass.job.file());
    withheld.stream()
        .filter(Files::isRegularFile)
        .flatMap(file -> pass.files.nameOf(file).stream())
        .forEach(name -> pass.report(line, Severity.WARNING, name + " " + why));
    withheld.clear();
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
      report(element, url, pass.files.reasonRefused(file.get()));
    }
    return file.flatMap(stylesheets::dataUrl).orElse(url);
  }

  /**
   * Returns whether the file exists. A missing file is reported. If the preview is allowed to read
   * its path, the file is also recorded as an input, so that creating it starts a render.
   */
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
    pass.report(lineOf(element), Severity.WARNING, Urls.decode(Urls.path(url)) + " " + why);
  }

  private static int lineOf(Element element) {
    return Math.max(0, element.sourceRange().start().lineNumber() - 1);
  }
}
