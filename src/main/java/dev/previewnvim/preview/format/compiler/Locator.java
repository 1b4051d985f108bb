package dev.previewnvim.preview.format.compiler;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Converts the locations in a compiler's messages to {@link Span}s in the user's files. */
public final class Locator {
  /** The maximum number of text searches, since each search reads the whole document. */
  private static final int MAX_SEARCHES = 300;

  private static final int MAX_LINES_BACK = 200;
  private static final int CONTEXT = 80;

  private final Path main;
  private final Path cwd;
  private final Sources sources;
  private final Set<Path> texts = new LinkedHashSet<>();
  private final Map<String, Optional<Path>> files = new HashMap<>();

  private final Map<String, Integer> timesSearched = new HashMap<>();
  private int searches;

  /** A locator keeps state, so create a new instance for each parse of a build's output. */
  public Locator(Path main, Path cwd, Sources sources, Collection<Path> texts) {
    this.main = main;
    this.cwd = cwd;
    this.sources = sources;
    this.texts.add(main);
    this.texts.addAll(texts);
  }

  public static Locator of(Job job, Inputs inputs) {
    return new Locator(job.main(), job.cwd(), job.sources(), inputs.texts());
  }

  public Path main() {
    return main;
  }

  public SourceText text(Path file) {
    return sources.text(file);
  }

  /**
   * Finds the file that a compiler calls {@code name}: in the working folder, then in the main
   * file's folder, then among the source files whose paths end with the name.
   */
  public Optional<Path> file(String name) {
    return files.computeIfAbsent(name, this::lookUp);
  }

  private Optional<Path> lookUp(String name) {
    return Stream.of(cwd, FilePaths.folder(main))
        .flatMap(folder -> FilePaths.resolve(folder, name).stream())
        .filter(file -> sources.read(file).isPresent())
        .findFirst()
        .or(() -> byEnding(name));
  }

  private Optional<Path> byEnding(String name) {
    String ending = "/" + name.replace('\\', '/').replace("../", "").replace("./", "");
    return texts.stream()
        .filter(file -> file.toString().replace('\\', '/').endsWith(ending))
        .findFirst();
  }

  /** Returns the span for a message that has no location. */
  public Span nowhere() {
    return Span.nowhere(main);
  }

  /** Returns a span that starts at a line and a column in code points, both counted from 0. */
  public Span at(Path file, int line, int codePoints) {
    return Span.at(file, Math.max(line, 0), text(file).columnOfCodePoint(line, codePoints));
  }

  /** Returns the span between two indexes into the file's text. */
  public Span span(Path file, int start, int end) {
    return Span.between(file, text(file), start, end);
  }

  /** Returns the span of {@code words} within a line, or the whole line if they are not there. */
  public Span within(Path file, int line, String words) {
    SourceText text = text(file);
    int start = words.isEmpty() ? -1 : text.line(line).indexOf(words);
    if (start < 0) {
      return Span.line(file, line);
    }
    return span(file, text.startOf(line) + start, text.startOf(line) + start + words.length());
  }

  /**
   * Finds {@code words} on the given line or on the nearest line above, for tools that report a
   * position after the fault.
   */
  public Optional<Span> upTo(Path file, int line, String words) {
    SourceText text = text(file);
    int last = Math.min(line, text.lines().size() - 1);
    for (int above = last; above >= Math.max(last - MAX_LINES_BACK, 0); above--) {
      if (text.line(above).contains(words)) {
        return Optional.of(within(file, above, words));
      }
    }
    return Optional.empty();
  }

  /**
   * Finds {@code words} in the document. Each repeated call returns the next occurrence, or the
   * last one when there are no more.
   */
  public Optional<Span> find(String words) {
    return find("", words, "(?!(?<=\\w)\\w)");
  }

  /**
   * Like {@link #find(String)}, but the regular expressions {@code before} and {@code after} must
   * match directly before and after the words.
   */
  public Optional<Span> find(String before, String words, String after) {
    if (words.isBlank() || ++searches > MAX_SEARCHES) {
      return Optional.empty();
    }
    String regex = before + "(" + Pattern.quote(words) + ")" + after;
    Pattern pattern = Pattern.compile(regex, Pattern.MULTILINE);
    int wanted = timesSearched.merge(regex, 1, Integer::sum);
    Span last = null;
    for (Path file : texts) {
      Matcher matcher = pattern.matcher(text(file).text());
      for (; wanted > 0 && matcher.find(); wanted--) {
        last = span(file, matcher.start(1), matcher.end(1));
      }
    }
    return Optional.ofNullable(last);
  }

  /**
   * Finds the occurrence of {@code word} whose surrounding letters and digits best match {@code
   * before} and {@code after}.
   */
  public Optional<Span> best(String before, String word, String after) {
    Pattern pattern =
        Pattern.compile(
            "(?<![\\p{L}\\p{N}](?=[\\p{L}\\p{N}]))" + Pattern.quote(word) + "(?!\\p{L})");
    String lead = letters(before);
    String tail = letters(after);
    Span best = null;
    int most = -1;
    for (Path file : ++searches > MAX_SEARCHES ? Set.<Path>of() : texts) {
      String text = text(file).text();
      for (Matcher match = pattern.matcher(text); match.find(); ) {
        String left = letters(text.substring(Math.max(match.start() - CONTEXT, 0), match.start()));
        String right =
            letters(text.substring(match.end(), Math.min(match.end() + CONTEXT, text.length())));
        int shared =
            Strings.commonSuffix(left, lead).length() + Strings.commonPrefix(right, tail).length();
        if (shared > most) {
          most = shared;
          best = span(file, match.start(), match.end());
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static String letters(String text) {
    return CharMatcher.forPredicate(Character::isLetterOrDigit).retainFrom(text);
  }
}
