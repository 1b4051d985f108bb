package dev.previewnvim.preview.format.markdown.dialect;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a document's site from the settings files in the folders above the document. Settings that
 * are scripts are only searched as text, and never run.
 */
public final class Sites {
  private static final int MAX_LEVELS = 20;
  private static final List<String> SCRIPTS = List.of("js", "ts", "mjs", "mts", "cjs");

  private Sites() {}

  /**
   * Returns the site that {@code file} belongs to.
   *
   * @param choice the dialect that the user chose, or empty or "auto" to detect it
   */
  public static Site find(Path file, Project project, String choice) {
    Optional<Dialect> chosen =
        choice.isEmpty() || choice.equals("auto")
            ? Optional.empty()
            : Optional.of(Dialect.valueOf(Ascii.toUpperCase(choice)));
    Path real = FilePaths.real(file);
    for (Path above : project.foldersAbove(file, MAX_LEVELS)) {
      Path folder = FilePaths.real(above);
      for (Dialect dialect : chosen.map(List::of).orElseGet(() -> List.of(Dialect.values()))) {
        Site site = at(folder, dialect);
        if (site != null && (chosen.isPresent() || containsPage(site, real))) {
          return site;
        }
      }
    }
    Dialect fallback =
        FilePaths.extension(file).equals("mdx") ? Dialect.DOCUSAURUS : Dialect.GITHUB;
    return new Site(
        chosen.orElse(fallback), FilePaths.real(project.root()), null, chosen.isPresent());
  }

  /** Returns the site of a notebook's Markdown: GitHub's dialect, with Jupyter's formulas. */
  public static Site none(Path root) {
    Site site = new Site(Dialect.GITHUB, root, null, true);
    site.features.removeAll(List.of(Feature.DOLLARS_IN_NAMES, Feature.DOLLAR_RATINGS));
    site.features.addAll(List.of(Feature.PADDED_DOLLARS, Feature.JUPYTER_MATH));
    return site;
  }

  /**
   * Whether {@code file} is a page of the site. A file such as the README beside the site's
   * settings is not, since it is written for GitHub.
   */
  private static boolean containsPage(Site site, Path file) {
    if (site.dialect == Dialect.DOCUSAURUS) {
      return file.startsWith(site.content)
          || (file.startsWith(site.home) && !FilePaths.folder(file).equals(site.home));
    }
    boolean isProjectsReadme =
        site.dialect == Dialect.VITEPRESS
            && FilePaths.name(file).equals("README.md")
            && Files.exists(file.resolveSibling(".git"));
    return file.startsWith(site.content) && !isProjectsReadme;
  }

  private static @Nullable Site at(Path folder, Dialect dialect) {
    return switch (dialect) {
      case OBSIDIAN -> Files.isDirectory(folder.resolve(".obsidian")) ? obsidian(folder) : null;
      case MKDOCS ->
          FilePaths.firstFile(List.of(folder), MkDocsSettings.NAMES)
              .map(MkDocsSettings::site)
              .orElse(null);
      case VITEPRESS -> Files.isDirectory(folder.resolve(".vitepress")) ? vitepress(folder) : null;
      // The pages of a Docusaurus site often lie beside its "website" folder, not inside it, so
      // also look for the settings in a subfolder of that name.
      case DOCUSAURUS ->
          script(folder, "docusaurus.config")
              .or(() -> script(folder.resolve("website"), "docusaurus.config"))
              .map(Sites::docusaurus)
              .orElse(null);
      case MDBOOK -> Files.isRegularFile(folder.resolve("book.toml")) ? mdbook(folder) : null;
      default -> null;
    };
  }

  private static Optional<Path> script(Path folder, String stem) {
    return FilePaths.firstFile(
        List.of(folder), SCRIPTS.stream().map(extension -> stem + "." + extension).toList());
  }

  private static Site obsidian(Path folder) {
    Site site = new Site(Dialect.OBSIDIAN, folder, folder.resolve(".obsidian/app.json"), false);
    if (setting(site, "\"strictLineBreaks\"\\s*+:\\s*+(true)").isPresent()) {
      site.features.remove(Feature.HARD_BREAKS);
    }
    return site;
  }

  private static Site vitepress(Path folder) {
    Path own = folder.resolve(".vitepress");
    Site site =
        new Site(
            Dialect.VITEPRESS,
            folder,
            script(own, "config").or(() -> script(own.resolve("config"), "index")).orElse(own),
            false);
    site.content = site.folder(setting(site, "\\bsrcDir:\\s*+['\"`]([^'\"`]*+)").orElse("."));
    site.statics = List.of(site.content.resolve("public"));
    site.snippets = List.of(site.content);
    site.hasUnknownPages = setting(site, "\\b(rewrites|ignoreDeadLinks|publicDir)\\b").isPresent();
    return site;
  }

  private static Site docusaurus(Path config) {
    Site site =
        new Site(Dialect.DOCUSAURUS, FilePaths.real(FilePaths.folder(config)), config, false);
    site.content =
        site.folder(setting(site, "\\bpath:\\s*+['\"`](\\.\\./[^'\"`]*+)").orElse("docs"));
    site.statics = List.of(site.home.resolve("static"), site.home.resolve("src/pages"), site.home);
    site.hasUnknownPages = site.settings.contains("staticDirectories");
    return site;
  }

  private static Site mdbook(Path folder) {
    Site site = new Site(Dialect.MDBOOK, folder, folder.resolve("book.toml"), false);
    site.content = site.folder(setting(site, "^src\\s*+=\\s*+['\"]([^'\"]*+)").orElse("src"));
    if (site.settings.contains("preprocessor.katex")) {
      site.features.add(Feature.PADDED_DOLLARS);
    }
    return site;
  }

  private static Optional<String> setting(Site site, String regex) {
    Matcher value = Pattern.compile(regex, Pattern.MULTILINE).matcher(site.settings);
    return value.find() ? Optional.of(value.group(1)) : Optional.empty();
  }
}
