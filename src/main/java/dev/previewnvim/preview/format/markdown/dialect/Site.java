package dev.previewnvim.preview.format.markdown.dialect;

import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The vault, manual or book that a document belongs to. All paths have their symbolic links
 * resolved.
 */
public final class Site {
  private static final Pattern CITES =
      Pattern.compile(
          "(?m)^(?:bibliography *+:|references *+:\\s*+-\\s++(?:id|type|title|author) *+:)");

  public final Dialect dialect;

  /** The folder that holds the settings of the site's tool, such as MkDocs or Obsidian. */
  public final Path home;

  /** The tool's settings file, or null if the dialect was not detected from such a file. */
  public final @Nullable Path config;

  /** The text of the settings file, or empty if there is none. */
  public final String settings;

  /** The folder that holds the site's Markdown pages. */
  public Path content;

  /** Folders besides {@link #content} whose files are served from the site's root. */
  public List<Path> statics = List.of();

  /** The folders that are searched for a file which MkDocs's snippet syntax includes. */
  public List<Path> snippets;

  /** The names of the files that MkDocs's snippets extension appends to every page. */
  public List<String> appended = List.of();

  /**
   * Whether the site's tool generates pages or finds files in ways that this renderer cannot
   * follow.
   */
  public boolean hasUnknownPages;

  final Set<Feature> features;
  private final boolean isChosen;

  Site(Dialect dialect, Path home, @Nullable Path config, boolean isChosen) {
    this.dialect = dialect;
    this.home = home;
    this.config = config;
    this.isChosen = isChosen;
    this.settings = config == null ? "" : SourceText.decode(Disk.bytes(config));
    this.content = home;
    this.snippets = List.of(home);
    this.features = dialect.features();
  }

  /**
   * Returns the site for a document with this front matter. A bibliography there turns GitHub's
   * dialect into pandoc's, unless the user chose the dialect.
   */
  public Site with(String frontMatter) {
    return dialect == Dialect.GITHUB && !isChosen && cites(frontMatter)
        ? new Site(Dialect.PANDOC, home, null, false)
        : this;
  }

  public Set<Feature> features(String frontMatter) {
    Set<Feature> all = EnumSet.noneOf(Feature.class);
    all.addAll(features);
    if (dialect != Dialect.GITHUB && cites(frontMatter)) {
      all.add(Feature.CITATIONS);
    }
    return all;
  }

  private static boolean cites(String frontMatter) {
    return (frontMatter.contains("bibliography") || frontMatter.contains("references"))
        && CITES.matcher(frontMatter).find();
  }

  /** Returns the folder that the settings call {@code name}. */
  Path folder(String name) {
    return FilePaths.resolve(home, name).map(FilePaths::real).orElse(home);
  }

  /** Whether links lead to the same files in this site and in {@code other}. */
  public boolean isSameAs(Site other) {
    return dialect == other.dialect && home.equals(other.home) && settings.equals(other.settings);
  }
}
