package dev.previewnvim.preview.format.markdown.link;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.markdown.dialect.Site;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rules by which each dialect's tool finds the file of a link, and by which a link is known to
 * be broken.
 */
final class SiteRules {
  private static final Pattern ALIAS = Pattern.compile("(?:~?@(?:site)?|~)/");
  private static final Pattern PAGE = Pattern.compile("(?i).*\\.mdx?");
  private static final List<String> ENDINGS =
      List.of(".md", ".mdx", "/index.md", "/index.mdx", "/README.md");

  private SiteRules() {}

  /** Returns the existing file that a URL in {@code document} refers to, if there is one. */
  static Optional<Path> find(String url, Path document, Site site, LinkedFiles files) {
    Matcher alias = ALIAS.matcher(url);
    boolean hasAlias =
        (site.dialect == Dialect.VITEPRESS || site.dialect == Dialect.DOCUSAURUS)
            && alias.lookingAt();
    String address = hasAlias ? url.substring(alias.end() - 1) : url;
    Optional<Path> asWritten = files.locate(FilePaths.folder(document), url).filter(Files::exists);
    if (site.dialect == Dialect.GITHUB) {
      // Wikis and site generators allow links without the .md extension.
      return asWritten.or(
          () ->
              files
                  .locate(FilePaths.folder(document), Urls.path(url) + ".md")
                  .filter(Files::exists));
    }
    String relative = address.startsWith("/") ? "." + address : address;
    for (Path folder : folders(address, document, site)) {
      for (String name : spellings(relative)) {
        Optional<Path> file = files.locate(folder, name).filter(Files::isRegularFile);
        if (file.isPresent()) {
          return file;
        }
      }
    }
    return asWritten;
  }

  private static Set<Path> folders(String url, Path document, Site site) {
    Set<Path> folders = new LinkedHashSet<>();
    Path own = FilePaths.folder(document);
    if (url.startsWith("/")) {
      folders.add(site.content);
      folders.addAll(site.statics);
    } else {
      folders.add(own);
    }
    if (site.dialect == Dialect.MKDOCS && !url.startsWith("/")) {
      // MkDocs serves the page NAME.md as the folder NAME/. A URL that names no Markdown file is
      // relative to that folder, so search there too.
      if (!PAGE.matcher(Urls.path(url)).matches()) {
        folders.add(own.resolve(FilePaths.stem(document)));
        site.statics.forEach(
            theme -> folders.add(theme.resolve(site.content.relativize(own)).normalize()));
      }
    } else if (url.startsWith("/")
        || site.dialect == Dialect.PANDOC
        || (site.dialect == Dialect.DOCUSAURUS && !url.startsWith("."))) {
      // Try each parent folder: a translation or a version of a site has its own root, and pandoc
      // may be run in any parent.
      for (Path up = own;
          up != null && (up.startsWith(site.home) || up.startsWith(site.content));
          up = up.getParent()) {
        folders.add(up);
      }
    }
    return folders;
  }

  private static List<String> spellings(String url) {
    String page =
        CharMatcher.is('/')
            .trimTrailingFrom(Urls.path(url).replaceFirst("(?:(?<=^|/)index)?\\.html\\z", ""));
    List<String> names = new ArrayList<>(List.of(url));
    ENDINGS.forEach(ending -> names.add((page.isEmpty() ? "." : page) + ending));
    return names;
  }

  /** Whether the site's own tool would also fail on a URL for which {@link #find} found no file. */
  static boolean isBroken(String url, boolean shown, Path written, Site site) {
    String path = Urls.path(url);
    if (site.dialect == Dialect.GITHUB) {
      return true;
    }
    // A URL with a variable or an alias is completed by a template or a script, and cannot be
    // checked.
    if (url.contains("{")
        || url.contains("%7B")
        || url.contains("$")
        || ALIAS.matcher(url).lookingAt()) {
      return false;
    }
    boolean isSource = PAGE.matcher(path).matches();
    boolean isFromRoot = url.startsWith("/");
    boolean isKnown = site.config != null && !site.hasUnknownPages;
    return switch (site.dialect) {
      case MKDOCS -> !site.hasUnknownPages && !isFromRoot && (isSource || shown);
      case VITEPRESS ->
          shown
              ? !isFromRoot || isKnown
              : (isKnown || (isSource && !isFromRoot)) && !hasRoutes(written);
      case DOCUSAURUS ->
          isFromRoot
              ? isKnown
                  && (isSource
                      || (shown && !site.settings.matches("(?s).*baseUrl:\\s*+(?!['\"]/['\"]).*")))
              : isSource || shown;
      case MDBOOK ->
          !isFromRoot
              && written.startsWith(site.content)
              && !path.endsWith("print.html")
              && !site.settings.contains(FilePaths.name(written))
              && (isSource || shown || path.endsWith(".html"));
      // A missing file counts as broken only if it is a Markdown source, or a picture named with an
      // extension. Another link may lead to a document's output that is yet to be built, and an
      // option of pandoc may supply a picture's extension.
      case PANDOC -> isSource || (shown && !FilePaths.extension(written).isEmpty());
      default -> true;
    };
  }

  /**
   * Whether the page's folder has a dynamic route such as {@code [id].md}, which generates many
   * pages.
   */
  private static boolean hasRoutes(Path page) {
    return Disk.list(FilePaths.folder(page)).stream()
        .anyMatch(file -> FilePaths.name(file).contains("["));
  }
}
