package dev.previewnvim.preview.format.pandoc;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds the source location of a pandoc message. When pandoc names a position, it is often that of
 * the text after the fault. When pandoc names none, the sources are searched for the words that the
 * message quotes.
 */
final class PandocPlaces {
  private static final int MAX_CHARS = 2_000;
  private static final int TAB_STOP = 4;

  private static final Pattern YAML =
      Printout.pattern("YAML parse exception at line (\\d{1,9}), column (\\d{1,9})[,:]\\s*+(.*)");
  private static final Pattern YAML_BLOCK =
      Printout.pattern("^Error parsing YAML metadata at (?:\".*?\" )?\\(line (\\d{1,9})");
  private static final Pattern IN_FILE =
      Printout.pattern(
          "^Error (?:reading bibliography file|compiling template|at) ['\"]*+(.+?)['\"]?:?\\s"
              + "\\(line (\\d{1,9}), column (\\d{1,9})\\)");
  private static final Pattern FILTER =
      Printout.pattern("^Error running filter '?([^\\n]+?)'?:(?:\\n(?:[^\\n]*?:(\\d{1,9}):)?|$)");
  private static final Pattern AT =
      Printout.pattern(" at (?:(?!line \\d)([^\\n]+?) )??line (\\d{1,9}) column (\\d{1,9})");
  private static final Pattern REFERENCE =
      Printout.pattern(
          "^(Duplicate link reference|Duplicate note reference|Note with key) '(.+?)' ");
  private static final Pattern IDENTIFIER = Printout.pattern("^Duplicate identifier '(.+?)' ");
  private static final Pattern CITATION = Printout.pattern("citation (\\S+) not found");
  private static final Pattern MATH =
      Printout.pattern("^Could not convert TeX math\\s++'?([^\\n]+?)'?(?:, rendering as TeX|\\n)");
  private static final Pattern RESOURCE =
      Printout.pattern(
          "^(?:File '?([^\\n]+?)'? not found in resource path"
              + "|Could not fetch resource '?([^\\n]+?)'?(?:: |:?\\n|$))");
  private static final Pattern OWN_PLACE =
      Pattern.compile(
          "^(Error (?:reading bibliography file|compiling template|running filter)) [^\\n]+?"
              + "(?:\\s\\(line \\d++, column \\d++\\):\\n|:\\n[^\\n]*?:\\d++: )");
  private static final Pattern EXCERPT = Pattern.compile(", rendering as TeX:\\n[^\\n]*+\\n\\^\\n");

  private final Locator locator;
  private final Supplier<Integer> brokenBlock;

  PandocPlaces(Locator locator) {
    this.locator = locator;
    brokenBlock = Suppliers.memoize(() -> firstBrokenBlock(locator.text(locator.main())));
  }

  private static int firstBrokenBlock(SourceText text) {
    return Metadata.openings(text).stream()
        .filter(line -> Metadata.at(text, line).fault().isPresent())
        .findFirst()
        .orElse(0);
  }

  Problem locate(Severity severity, String message) {
    String head = message.substring(0, Math.min(message.length(), MAX_CHARS));
    Optional<MatchResult> yaml = Printout.find(YAML, head);
    if (yaml.isPresent()) {
      return inYaml(yaml.get(), head)
          .problem(severity, "YAML: " + yaml.get().group(3).replace('\n', ' '));
    }
    Optional<MatchResult> at = Printout.find(AT, head);
    if (at.isPresent() && !head.startsWith("Error ")) {
      String text = AT.matcher(head).replaceAll("");
      return inMarkdown(at.get(), head).orElseGet(locator::nowhere).problem(severity, text);
    }
    return inOtherFile(head)
        .or(() -> Printout.find(CITATION, head).flatMap(m -> locator.find("@" + m.group(1))))
        .or(() -> Printout.find(MATH, head).flatMap(m -> formula(m.group(1))))
        .or(() -> Printout.find(RESOURCE, head).flatMap(this::resource))
        .orElseGet(locator::nowhere)
        .problem(severity, shortened(head) + message.substring(head.length()));
  }

  /**
   * Removes the position and the source excerpt, so that the message's first line has the cause.
   */
  private static String shortened(String message) {
    String text = OWN_PLACE.matcher(message).replaceFirst("$1: ");
    return EXCERPT.matcher(text).replaceFirst(": ");
  }

  /**
   * Locates a YAML error. Its line and column count from 0, starting at the metadata block's
   * opening line. Only pandoc 3 names the block, so otherwise the first invalid block is used.
   */
  private Span inYaml(MatchResult fault, String message) {
    int block =
        Printout.find(YAML_BLOCK, message)
            .map(start -> Printout.number(start, 1) - 1)
            .filter(line -> Metadata.end(locator.text(locator.main()), line) >= 0)
            .orElseGet(brokenBlock);
    return locator.at(locator.main(), block + Printout.number(fault, 1), Printout.number(fault, 2));
  }

  /**
   * Locates a message that names a line and a column. A file name that is not one of the user's
   * files refers to Quarto's intermediate copy, whose lines differ from the source, so the quoted
   * words are searched for instead.
   */
  private Optional<Span> inMarkdown(MatchResult at, String message) {
    String name = at.group(1);
    Optional<Path> file =
        name == null || name.equals("-") ? Optional.of(locator.main()) : locator.file(name);
    Optional<String> words = quoted(message);
    if (file.isEmpty()) {
      // A "Duplicate" message is about the second occurrence of the quoted words. Each search
      // returns the next occurrence, so search once here to skip the first.
      if (message.startsWith("Duplicate")) {
        words.ifPresent(text -> locator.find("", text, ""));
      }
      return words.flatMap(text -> locator.find("", text, ""));
    }
    Path path = file.get();
    int line = Printout.number(at, 2) - 1;
    if (words.isEmpty()) {
      return Optional.of(atCell(path, line, Printout.number(at, 3) - 1));
    }
    boolean heading = IDENTIFIER.matcher(message).find();
    int above = textAbove(locator.text(path), line);
    return Optional.of(
        heading
            ? locator.within(path, above, words.get())
            : locator.upTo(path, line, words.get()).orElse(Span.line(path, above)));
  }

  private static Optional<String> quoted(String message) {
    return Printout.find(REFERENCE, message)
        .map(m -> m.group(1).contains("link") ? m.group(2) + ":" : "[^" + m.group(2) + "]:")
        .or(() -> Printout.find(IDENTIFIER, message).map(m -> "#" + m.group(1)));
  }

  private static int textAbove(SourceText text, int line) {
    int above = Math.min(line, text.lines().size()) - 1;
    while (above > 0 && text.line(above).chars().allMatch(c -> "=- \t".indexOf(c) >= 0)) {
      above--;
    }
    return above;
  }

  private Optional<Span> inOtherFile(String message) {
    Optional<MatchResult> place = Printout.find(IN_FILE, message);
    if (place.isPresent()) {
      MatchResult m = place.get();
      return locator
          .file(m.group(1))
          .map(file -> atCell(file, Printout.number(m, 2) - 1, Printout.number(m, 3) - 1));
    }
    return Printout.find(FILTER, message)
        .flatMap(m -> locator.file(m.group(1)).map(f -> Span.line(f, Printout.number(m, 2) - 1)));
  }

  /** Converts pandoc's column to a span. Pandoc counts a tab as the spaces to the next tab stop. */
  private Span atCell(Path file, int line, int cells) {
    String content = locator.text(file).line(line);
    int points = 0;
    for (int at = 0, cell = 0; at < content.length() && cell < cells; points++) {
      cell += content.charAt(at) == '\t' ? TAB_STOP - cell % TAB_STOP : 1;
      at = content.offsetByCodePoints(at, 1);
    }
    return locator.at(file, line, points);
  }

  private Optional<Span> formula(String tex) {
    return locator.find("[$`(\\[]\\s{0,9}+", tex, "").or(() -> locator.find("", tex, ""));
  }

  private Optional<Span> resource(MatchResult match) {
    return locator.find(match.group(1) != null ? match.group(1) : match.group(2));
  }
}
