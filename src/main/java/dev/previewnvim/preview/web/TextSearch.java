package dev.previewnvim.preview.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.SourceText;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Ties compiled HTML, which has no source map, to its sources by their words. Between equal
 * matches, the one that is as far into its document wins. {@code web/frame-agent.js} does the
 * searching in the other direction.
 */
final class TextSearch {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final int MAX_WORDS = 400;

  /** How far to look below a line that has no words, such as a blank one. */
  private static final int LOOK_AHEAD = 4;

  private final Result.Compiled result;
  private final Path main;

  private TextSearch(Result.Compiled result, Path main) {
    this.result = result;
    this.main = main;
  }

  static Locator in(Result.Compiled result, Path main) {
    TextSearch search = new TextSearch(result, main);
    return new Locator(search::forward, search::inverse);
  }

  private Optional<Object> forward(Place place) {
    SourceText text = result.sources().read(place.file()).orElse(SourceText.of(""));
    for (int line = place.line(); line <= place.line() + LOOK_AHEAD; line++) {
      List<String> words = words(text.line(line));
      if (!words.isEmpty()) {
        return Optional.of(Map.of("words", words, "depth", (double) line / text.lines().size()));
      }
    }
    return Optional.empty();
  }

  private Optional<Place> inverse(JsonNode click) {
    Set<String> wanted = new HashSet<>(words(click.path("text").asText()));
    String word = click.path("word").asText().toLowerCase(Locale.ROOT);
    double depth = click.path("depth").asDouble();
    Place best = null;
    double bestScore = 0;
    for (Path file : sources()) {
      List<String> lines = result.sources().read(file).map(SourceText::lines).orElse(List.of());
      for (int line = 0; line < lines.size(); line++) {
        Set<String> words = new HashSet<>(words(lines.get(line)));
        int all = words.size();
        words.retainAll(wanted);
        if (!words.isEmpty()) {
          double score =
              (words.size() + (double) words.size() / all) * (words.contains(word) ? 3 : 1)
                  - Math.abs(depth - (double) line / lines.size()) / 2;
          if (score > bestScore) {
            bestScore = score;
            best = new Place(file, line, 0);
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The main document, and its parts: the inputs of the same type. */
  private List<Path> sources() {
    String type = FilePaths.extension(main);
    Stream<Path> parts = result.inputs().stream().filter(f -> FilePaths.extension(f).equals(type));
    return Stream.concat(Stream.of(main), parts.sorted()).distinct().toList();
  }

  private static List<String> words(String text) {
    return WORD.matcher(text.toLowerCase(Locale.ROOT))
        .results()
        .limit(MAX_WORDS)
        .map(MatchResult::group)
        .toList();
  }
}
