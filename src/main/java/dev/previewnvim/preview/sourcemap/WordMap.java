package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Maps between the sources and compiled HTML whose elements carry no source line numbers, by
 * matching words. Of equally good matches, the one whose relative position in its document is
 * closest wins. This class searches the sources, and {@code web/frame-agent.js} searches the HTML.
 */
public record WordMap(Path main, Set<Path> inputs, Sources sources) implements SourceMap {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final int MAX_WORDS = 400;

  /** How many following lines are tried when a line has no words, such as a blank line. */
  private static final int LOOK_AHEAD = 4;

  @Override
  public Optional<Target> toOutput(Place place) {
    SourceText text = sources.text(place.file());
    for (int line = place.line(); line <= place.line() + LOOK_AHEAD; line++) {
      List<String> words = words(text.line(line));
      if (!words.isEmpty()) {
        return Optional.of(new Target.Words(words, (double) line / text.lines().size()));
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<Place> toSource(Point point) {
    if (!(point instanceof Point.InHtml click)) {
      return Optional.empty();
    }
    Set<String> wanted = new HashSet<>(words(click.text()));
    String word = click.word().toLowerCase(Locale.ROOT);

    Place best = null;
    double bestScore = 0;
    for (Path file : parts()) {
      List<String> lines = sources.text(file).lines();
      for (int line = 0; line < lines.size(); line++) {
        Set<String> words = new HashSet<>(words(lines.get(line)));
        int all = words.size();
        words.retainAll(wanted);
        if (!words.isEmpty()) {
          double score =
              (words.size() + (double) words.size() / all) * (words.contains(word) ? 3 : 1)
                  - Math.abs(click.depth() - (double) line / lines.size()) / 2;
          if (score > bestScore) {
            bestScore = score;
            best = new Place(file, line, 0);
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns the main file, followed by the inputs that have the same extension. */
  private List<Path> parts() {
    String type = FilePaths.extension(main);
    Stream<Path> parts = inputs.stream().filter(f -> FilePaths.extension(f).equals(type));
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
