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

/** Turns what a compiler says of a place into a {@link Span} in one of the user's files. */
public final class Locator {
  /** Each search reads the whole document, so only so many messages get one. */
  private static final int MAX_SEARCHES = 300;

  private static final int MAX_LINES_BACK = 200;
  private static final int CONTEXT = 80;

  private final Path main;
  private final Path cwd;
  private final Sources sources;
  private final Set<Path> texts = new LinkedHashSet<>();
  private final Map<String, Optional<Path>> files = new HashMap<>();

  private final Map<String, Integer> asked = new HashMap<>();
  private int searches;

  /** Serves one parse of a build's output. */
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

  /** The file of that name: in the working folder, the main's, or else among the texts. */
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

  /** Where a message with no place goes. */
  public Span nowhere() {
    return Span.nowhere(main);
  }

  /** From the character of that number in the line, both counted from 0. */
  public Span at(Path file, int line, int codePoints) {
    return Span.at(file, Math.max(line, 0), text(file).columnOfCodePoint(line, codePoints));
  }

  /** The range between two indexes into the file's text. */
  public Span span(Path file, int start, int end) {
    return Span.between(file, text(file), start, end);
  }

  /** The words within that line, or else all of it. */
  public Span within(Path file, int line, String words) {
    SourceText text = text(file);
    int start = words.isEmpty() ? -1 : text.line(line).indexOf(words);
    if (start < 0) {
      return Span.line(file, line);
    }
    return span(file, text.startOf(line) + start, text.startOf(line) + start + words.length());
  }

  /** The words on that line or the nearest one above it, for tools that name the place after. */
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

  /** Where the document has these words. Asked again, it gives the next place, or the last. */
  public Optional<Span> find(String words) {
    return find("", words, "(?!(?<=\\w)\\w)");
  }

  /** The same, where one pattern matches just before the words and another just after them. */
  public Optional<Span> find(String before, String words, String after) {
    if (words.isBlank() || ++searches > MAX_SEARCHES) {
      return Optional.empty();
    }
    String regex = before + "(" + Pattern.quote(words) + ")" + after;
    Pattern pattern = Pattern.compile(regex, Pattern.MULTILINE);
    int wanted = asked.merge(regex, 1, Integer::sum);
    Span last = null;
    for (Path file : texts) {
      Matcher matcher = pattern.matcher(text(file).text());
      for (; wanted > 0 && matcher.find(); wanted--) {
        last = span(file, matcher.start(1), matcher.end(1));
      }
    }
    return Optional.ofNullable(last);
  }

  /** Where the document has this word among the most of the same letters before and after it. */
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
