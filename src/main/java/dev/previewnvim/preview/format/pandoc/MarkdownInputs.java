package dev.previewnvim.preview.format.pandoc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.source.Inputs;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files that pandoc's or Quarto's Markdown refers to, in its text and its metadata. */
public final class MarkdownInputs {
  private static final Set<String> TEXT_KEYS = Set.of("bibliography");
  private static final Set<String> FILE_KEYS =
      Set.of(
          "css",
          "csl",
          "citation-abbreviations",
          "include-in-header",
          "include-before-body",
          "include-after-body",
          "metadata-files");
  private static final Pattern FILE_NAME = Pattern.compile("\\.[A-Za-z]\\w{0,7}$");
  private static final Pattern IMAGE_NAME =
      Pattern.compile("\\.(?:png|jpe?g|gif|svg|webp|avif)$", Pattern.CASE_INSENSITIVE);
  private static final Pattern TARGET =
      Pattern.compile(
          "[ \\t]*+(?:<([^<>\\n]{1,500}+)>|((?:[^()\"\\n]|\\([^()\\n]{0,50}+\\)){1,500}+))");
  private static final Pattern QUOTED = Pattern.compile("[\"']([^\"\\n]{1,500}?)[\"']");

  private MarkdownInputs() {}

  /** Adds the text's images, and the files named in {@code src} attributes, to {@code inputs}. */
  public static void scan(String text, Function<String, Optional<Path>> resolve, Inputs inputs) {
    Consumer<String> add = name -> resolve.apply(decoded(name)).ifPresent(inputs::add);
    Consumer<String> addImage =
        name -> {
          if (IMAGE_NAME.matcher(name).find()) {
            add.accept(name);
          }
        };
    after("](", TARGET, text, addImage);
    after("]:", TARGET, text, addImage);
    after(" src=", QUOTED, text, add);
  }

  /**
   * Reports each name that {@code pattern} matches directly after {@code literal}. Searching for
   * the literal first is much quicker than running a pattern over the whole text.
   */
  private static void after(String literal, Pattern pattern, String text, Consumer<String> found) {
    Matcher matcher = pattern.matcher(text);
    for (int at = text.indexOf(literal); at >= 0; at = text.indexOf(literal, at + 1)) {
      if (matcher.region(at + literal.length(), text.length()).lookingAt()) {
        String name = matcher.group(1) != null ? matcher.group(1) : matcher.group(2);
        found.accept(name.strip());
      }
    }
  }

  private static String decoded(String url) {
    try {
      return URLDecoder.decode(url.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      return url;
    }
  }

  /** Adds the metadata's bibliographies, styles and any other file names to {@code inputs}. */
  public static void scan(
      Metadata metadata, Function<String, Optional<Path>> resolve, Inputs inputs) {
    for (Metadata.Entry entry : metadata.entries()) {
      Optional<Path> file = resolve.apply(entry.value());
      if (TEXT_KEYS.contains(entry.name())) {
        file.ifPresent(inputs::addText);
      } else if (FILE_KEYS.contains(entry.name())) {
        file.ifPresent(inputs::add);
      } else if (file.isPresent() && FILE_NAME.matcher(entry.value()).find()) {
        inputs.guess(file.get());
      }
    }
  }
}
