package dev.previewnvim.preview.format.markdown.dialect;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the settings of MkDocs, and of Zensical and ProperDocs, which read the same Markdown. */
final class MkDocsSettings {
  /** The names of the settings file. If a folder has several, the first in this list counts. */
  static final List<String> NAMES =
      List.of(
          "zensical.toml",
          "zensical.yml",
          "properdocs.yml",
          "properdocs.yaml",
          "mkdocs.yml",
          "mkdocs.yaml");

  private static final int MAX_INHERITED = 10;
  private static final Pattern COMMENT = Pattern.compile("(?m)(?:^|[ \\t])#.*+");

  private static final Pattern PYTHON_TAG =
      Pattern.compile("(?<=[\\s\\[])!(?:!python/\\S++|[A-Za-z]++)");
  private static final Pattern TOML_STRING = Pattern.compile("([\"'])(.*?)\\1");
  private static final String PAGE_PLUGINS =
      "(?:^\\s*+(?:- )?|plugins\\.\"?)(?:gen-files|monorepo|multirepo|i18n|autolinks|ezlinks|roamlinks|obsidian-bridge|mkdocs-jupyter|api-autonav|mkapi|simple)\\b";

  /**
   * The features whose delimiters, such as == and ++, also occur in prose. Each is enabled only if
   * the settings list its extension.
   */
  private static final Map<Feature, String> ENABLED_BY =
      Map.of(
          Feature.MARKS,
          "mark",
          Feature.SCRIPTS,
          "caret|tilde",
          Feature.INSERTS,
          "caret",
          Feature.INLINE_LANGUAGES,
          "inlinehilite",
          Feature.KEYS,
          "keys",
          Feature.BRACKET_MATH,
          "arithmatex");

  /** The checks of lists, each with the extensions that change the rule which it checks. */
  private static final Map<Feature, String> DISABLED_BY =
      Map.of(
          Feature.CHECKED_LIST_INDENTS,
              "truly_sane_lists(?![^\\[-]*?nested_indent\\W++4)|tab_length",
          Feature.CHECKED_LIST_BREAKS, "breakless_lists|prependnewline|prepend_newline",
          Feature.CHECKED_LIST_NUMBERS, "sane_lists|fancylists");

  private final boolean isToml;

  /** The YAML of the settings file, and then of each file that it inherits from. */
  private final List<Metadata> yaml = new ArrayList<>();

  /** The text of the settings file and of the files that it inherits from, without comments. */
  private final StringBuilder text = new StringBuilder();

  private boolean lacksInherited;

  private MkDocsSettings(Path config, String settings) {
    isToml = FilePaths.extension(config).equals("toml");
    read(config, settings);
  }

  static Site site(Path config) {
    Site site = new Site(Dialect.MKDOCS, FilePaths.folder(config), config, false);
    new MkDocsSettings(config, site.settings).applyTo(site);
    return site;
  }

  private void read(Path file, String settings) {
    text.append(COMMENT.matcher(settings).replaceAll("")).append('\n');
    if (isToml) {
      return;
    }

    Metadata own = Metadata.of(PYTHON_TAG.matcher(settings).replaceAll(""));
    yaml.add(own);
    Optional<String> name = Streams.findLast(values(own, "INHERIT"));
    Optional<Path> parent =
        name.flatMap(written -> FilePaths.resolve(FilePaths.folder(file), written))
            .filter(found -> Files.isRegularFile(found) && yaml.size() <= MAX_INHERITED);
    lacksInherited = name.isPresent() && parent.isEmpty();
    parent.ifPresent(found -> read(found, SourceText.decode(Disk.bytes(found))));
  }

  private void applyTo(Site site) {
    site.content = site.folder(value("docs_dir").orElse("docs"));
    site.statics = value("theme.custom_dir").map(site::folder).stream().toList();
    site.snippets =
        Stream.concat(
                values("pymdownx.snippets.base_path")
                    .map(
                        name ->
                            name.replace("$config_dir", ".")
                                .replace("$docs_dir", site.content.toString()))
                    .map(site::folder),
                Stream.of(site.home, site.content))
            .toList();
    site.appended = values("pymdownx.snippets.auto_append").distinct().toList();
    site.hasUnknownPages = mentions(PAGE_PLUGINS);
    if (mentions("mkdocstrings|autorefs")) {
      site.features.add(Feature.API_REFERENCES);
    }
    if (!lacksInherited && !mentions("slugify|(?s)\\btoc\\b.*\\bseparator\\b")) {
      site.features.add(Feature.CHECKED_PYTHON_IDS);
    }
    // Zensical turns on all extensions of ENABLED_BY if the settings list none.
    boolean hasDefaults =
        FilePaths.stem(requireNonNull(site.config)).equals("zensical")
            && !mentions("markdown_extensions");
    ENABLED_BY.forEach(
        (feature, names) -> {
          if (!lacksInherited && !hasDefaults && !listsPymdownx(names)) {
            site.features.remove(feature);
          }
        });
    DISABLED_BY.forEach(
        (feature, names) -> {
          if (lacksInherited || mentions(names)) {
            site.features.remove(feature);
          }
        });
  }

  private boolean listsPymdownx(String names) {
    return mentions("pymdownx\\.(?:" + names + ")")
        || (isToml && mentions("\\.pymdownx]") && mentions("^\\s*+(?:" + names + ")\\b"));
  }

  private boolean mentions(String regex) {
    return Pattern.compile(regex, Pattern.MULTILINE).matcher(text).find();
  }

  /**
   * Returns the string or the list of strings at a dotted key. TOML has many ways to spell the path
   * to a key, so there only the key's last part is searched for.
   */
  private Stream<String> values(String key) {
    if (!isToml) {
      return yaml.stream().flatMap(file -> values(file, key));
    }
    String name = key.substring(key.lastIndexOf('.') + 1);
    Matcher value =
        Pattern.compile("\\b" + name + "[\"']?\\s*+=\\s*+(\\[[^\\]]*+|\"[^\"]*+\"|'[^']*+')")
            .matcher(text);
    return value.find()
        ? TOML_STRING.matcher(value.group(1)).results().map(string -> string.group(2))
        : Stream.empty();
  }

  /**
   * Returns the one string at a dotted key. In YAML it may be written as {@code !ENV [NAME,
   * default]}, which reads as a list that ends with the default.
   */
  private Optional<String> value(String key) {
    return isToml
        ? values(key).findFirst()
        : yaml.stream().flatMap(file -> Streams.findLast(values(file, key)).stream()).findFirst();
  }

  private static Stream<String> values(Metadata file, String key) {
    return file.entries().stream()
        .filter(
            entry -> entry.key().equals(key) || entry.key().equals("markdown_extensions." + key))
        .map(Metadata.Entry::value);
  }
}
