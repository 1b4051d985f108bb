package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Phrase;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The words of one source file that are likely to be printed, with their positions. */
public final class SourceWords {
  /**
   * Matches one word. Long runs of letters are split, for scripts that put no space between words.
   * Digits form separate words, because a footnote's number is printed directly after a word.
   */
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}]{0,11}|\\p{N}{1,12}");

  /** Matches links and tags. It is the markup pattern for a language that has no {@link Syntax}. */
  private static final Pattern OTHER = Pattern.compile("]\\([^)]{0,300}\\)|<[^<>]{1,300}>");

  private static final int CONTEXT_WORDS = 12;
  private static final int MAX_TARGET_WORDS = 30;

  private record Word(int line, int index, int offset) {}

  /** A word, normalized by {@link Phrase#fold}, with the place at which it starts. */
  record Placed(String folded, Place place) {}

  private final Path file;
  private final SourceText text;
  private final List<Word> words = new ArrayList<>();
  private final String letters;

  SourceWords(Path file, SourceText text) {
    this(file, text, 0, Integer.MAX_VALUE);
  }

  /** Reads only the lines from {@code firstLine} to {@code lastLine}. Others count as wordless. */
  SourceWords(Path file, SourceText text, int firstLine, int lastLine) {
    this.file = file;
    this.text = text;
    Optional<Syntax> language =
        ServiceLoader.load(Syntax.class, Syntax.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .filter(syntax -> syntax.extensions().contains(FilePaths.extension(file)))
            .findFirst();
    Pattern markup = language.map(Syntax::markup).orElse(OTHER);
    Set<Integer> verbatim =
        language.map(syntax -> syntax.verbatimLines(text.lines())).orElse(Set.of());
    StringBuilder all = new StringBuilder();
    for (int line = firstLine; line <= lastLine && line < text.lines().size(); line++) {
      String shown =
          verbatim.contains(line)
              ? text.line(line)
              : markup.matcher(text.line(line)).replaceAll(m -> " ".repeat(m.group().length()));
      for (Matcher word = WORD.matcher(shown); word.find(); ) {
        String folded = Phrase.fold(word.group());
        if (!folded.isEmpty()) {
          words.add(new Word(line, word.start(), all.length()));
          all.append(folded);
        }
      }
    }
    letters = all.toString();
  }

  /**
   * Returns the phrase around a click, given the printed text {@code before} and {@code after} the
   * clicked point.
   */
  static Optional<Phrase> phraseBetween(String before, String after) {
    List<String> words = new ArrayList<>();
    int clicked = -1;
    for (Matcher word = WORD.matcher(before + after); word.find(); ) {
      String folded = Phrase.fold(word.group());
      if (!folded.isEmpty()) {
        clicked = clicked < 0 && word.end() > before.length() ? words.size() : clicked;
        words.add(folded);
      }
    }
    clicked = clicked < 0 ? words.size() - 1 : clicked;
    int from = Math.max(0, clicked - CONTEXT_WORDS);
    List<String> kept = words.subList(from, Math.min(words.size(), clicked + CONTEXT_WORDS + 1));
    return kept.isEmpty()
        ? Optional.empty()
        : Optional.of(new Phrase(List.copyOf(kept), clicked - from, clicked - from));
  }

  SourceText text() {
    return text;
  }

  /** Returns the words from {@code firstLine} to {@code lastLine}. */
  List<Placed> between(int firstLine, int lastLine) {
    return IntStream.range(firstOf(firstLine), firstOf(lastLine + 1))
        .mapToObj(
            i -> new Placed(letters.substring(offsetOf(i), offsetOf(i + 1)), placeOf(words.get(i))))
        .toList();
  }

  boolean hasWords(int line) {
    return firstOf(line) < firstOf(line + 1);
  }

  /**
   * Returns the phrase to search for in order to find a source line. It targets the line's words,
   * or in a long line the words around {@code column}, or the nearest word if the line has none.
   */
  Optional<Phrase> phraseAt(int line, int column) {
    if (words.isEmpty()) {
      return Optional.empty();
    }
    int first = firstOf(line);
    int last = firstOf(line + 1) - 1;
    if (last < first) {
      boolean above =
          first == words.size()
              || (first > 0 && line - words.get(last).line < words.get(first).line - line);
      first = above ? last : first;
      last = first;
    } else if (last - first >= MAX_TARGET_WORDS) {
      int index = text.charOfColumn(line, column);
      int cursor = first(word -> word.line > line || (word.line == line && word.index >= index));
      first = Math.max(first, Math.min(cursor - MAX_TARGET_WORDS / 2, last - MAX_TARGET_WORDS + 1));
      last = first + MAX_TARGET_WORDS - 1;
    }
    int from = Math.max(0, first - CONTEXT_WORDS);
    List<String> phrase = new ArrayList<>();
    for (int i = from; i <= last + CONTEXT_WORDS && i < words.size(); i++) {
      phrase.add(letters.substring(offsetOf(i), offsetOf(i + 1)));
    }
    return Optional.of(new Phrase(phrase, first - from, last - from));
  }

  /**
   * Returns the best match in the whole file. Ties go to the match nearest to {@code share}, a
   * relative position in the file from 0 to 1.
   */
  Optional<Phrase.Match> find(Phrase phrase, double share) {
    return phrase.find(letters, 0, letters.length(), (int) (share * letters.length()));
  }

  /**
   * Returns the best match from {@code firstLine} to {@code lastLine}. Ties go to the match nearest
   * to {@code nearLine}.
   */
  Optional<Phrase.Match> find(Phrase phrase, int firstLine, int lastLine, int nearLine) {
    int near = (offsetOf(firstOf(nearLine)) + offsetOf(firstOf(nearLine + 1))) / 2;
    return phrase.find(
        letters, offsetOf(firstOf(firstLine)), offsetOf(firstOf(lastLine + 1)), near);
  }

  Place placeOf(Phrase.Match match) {
    return placeOf(words.get(first(candidate -> candidate.offset > match.offset()) - 1));
  }

  private Place placeOf(Word word) {
    return new Place(file, word.line, text.columnOfChar(word.line, word.index));
  }

  private int offsetOf(int word) {
    return word < words.size() ? words.get(word).offset : letters.length();
  }

  private int firstOf(int line) {
    return first(word -> word.line >= line);
  }

  /**
   * Returns the index of the first word that passes {@code test}, by binary search. All later words
   * must pass the test too.
   */
  private int first(Predicate<Word> test) {
    int low = 0;
    for (int high = words.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (test.test(words.get(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
