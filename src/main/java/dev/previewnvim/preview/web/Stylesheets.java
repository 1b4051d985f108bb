package dev.previewnvim.preview.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a stylesheet self-contained: its imports, images and fonts become data URLs. */
public final class Stylesheets {
  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?:url\\(\\s*+(?:\"([^\"\\n]*+)\"|'([^'\\n]*+)'|([^()'\"\\s]++))\\s*+\\))"
              + "|(?:(?<=@import\\s)[\"']([^\"'\\n]*+)[\"'])");

  private final LinkedFiles resources;
  private final Set<Path> imported = new HashSet<>();

  public Stylesheets(LinkedFiles resources) {
    this.resources = resources;
  }

  /**
   * Returns a style sheet with its references embedded, or empty if the file cannot be read or has
   * already been imported.
   */
  Optional<String> read(Path file) {
    return imported.add(file)
        ? resources.read(file).map(css -> inline(SourceText.decode(css), FilePaths.folder(file)))
        : Optional.empty();
  }

  /**
   * Returns {@code css} with its references embedded. Relative URLs are resolved against {@code
   * folder}.
   */
  public String inline(String css, Path folder) {
    return mapUrls(css, url -> resources.locate(folder, url).flatMap(this::dataUrl).orElse(url));
  }

  public Optional<String> dataUrl(Path file) {
    return FilePaths.extension(file).equals("css")
        ? read(file).map(css -> Urls.data("text/css;charset=utf-8", css.getBytes(UTF_8)))
        : resources.dataUrl(file);
  }

  /** Applies {@code change} to each URL in a style sheet or in a {@code style} attribute. */
  public static String mapUrls(String css, UnaryOperator<String> change) {
    return REFERENCE
        .matcher(css)
        .replaceAll(
            reference -> {
              String url = urlOf(reference);
              String changed = change.apply(url);
              return Matcher.quoteReplacement(
                  changed.equals(url) ? reference.group() : "url(\"" + changed + "\")");
            });
  }

  private static String urlOf(MatchResult reference) {
    int group = 1;
    while (reference.group(group) == null) {
      group++;
    }
    return Objects.requireNonNull(reference.group(group));
  }
}
