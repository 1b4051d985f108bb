package dev.previewnvim.preview.format.quarto;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Traces an error in the LaTeX or Typst that Quarto generated back to the user's source. The
 * error's line number refers to the generated file. But formulas and raw code pass through nearly
 * unchanged, so the source is searched for the line that the compiler quotes.
 */
final class GeneratedErrors {
  private static final Pattern TEX_LINE = Printout.pattern("^l\\.\\d++ (.*)");
  private static final Pattern TEX_MACRO = Printout.pattern("^.*(\\\\[a-zA-Z]++)$");
  private static final Pattern TEX_FILE =
      Pattern.compile("File `([^']{1,500}?)(?:\\.sty|\\.cls)?' not found");
  private static final Pattern TEX_NOISE =
      Pattern.compile(
          "^(?:compilation failed-|see .* for more information|See the .* for explanation|Type +H <return>|<[a-z ]++>| *+\\.\\.\\.$)");
  private static final Pattern TYPST_PLACE = Printout.pattern("^ *+┌─ (.+):(\\d{1,9}):(\\d{1,9})$");
  private static final Pattern TYPST_LINE = Printout.pattern("^ *+\\d++ │ (?:[╭ ] )?+(.*)");
  private static final Pattern TYPST_MARKS = Pattern.compile("\\^++");
  private static final Pattern WORD =
      Pattern.compile("\\\\[a-zA-Z]++|[\\p{L}\\p{N}](?:[\\p{L}\\p{N}_./:-]*[\\p{L}\\p{N}])?");

  /** How many words, going back from the error's position, are searched for in the source. */
  private static final int MAX_WORDS_BACK = 6;

  private GeneratedErrors() {}

  /** Returns the problem in one of Quarto's messages, if the message came from LaTeX or Typst. */
  static Optional<Problem> in(List<String> lines, Locator locator) {
    if (Printout.join(lines).startsWith("compilation failed-")) {
      return Optional.of(ofTex(lines, locator));
    }
    return Printout.first(TYPST_PLACE, lines).map(place -> ofTypst(lines, place, locator));
  }

  private static Problem ofTex(List<String> lines, Locator locator) {
    int at = Printout.indexOf(lines, TEX_LINE);
    List<String> text =
        lines.subList(0, at).stream()
            .filter(line -> !line.isBlank() && !TEX_NOISE.matcher(line).find())
            .toList();
    String message = text.isEmpty() ? Printout.join(lines) : text.get(0);
    String read = at < lines.size() ? lines.get(at).replaceFirst("^\\S++ ", "") : "";
    String rest = at + 1 < lines.size() ? lines.get(at + 1).strip() : "";
    // Take an undefined macro's name from the end of the first context line that TeX prints. If the
    // macro is inside an argument or another macro, the quoted source line does not end with it.
    Optional<String> macro =
        message.startsWith("Undefined control sequence")
            ? lines.stream()
                .flatMap(line -> Printout.find(TEX_MACRO, line).stream())
                .findFirst()
                .map(match -> match.group(1))
            : Optional.empty();
    Optional<String> file = Printout.first(TEX_FILE, text).map(match -> match.group(1));
    return file.or(() -> macro)
        .flatMap(
            word ->
                locator.best(
                    read.endsWith(word) ? read.substring(0, read.length() - word.length()) : "",
                    word,
                    rest))
        .or(() -> before(read + " " + rest, read.length(), locator))
        .orElseGet(locator::nowhere)
        .error(macro.map(name -> "Undefined control sequence " + name).orElse(message));
  }

  private static Problem ofTypst(List<String> lines, MatchResult place, Locator locator) {
    String message = lines.get(0).replaceFirst("^error: ", "");
    int line = Printout.number(place, 2) - 1;
    int column = Printout.number(place, 3);
    String quoted = Printout.first(TYPST_LINE, lines).map(match -> match.group(1)).orElse("");
    int length =
        Printout.first(
                TYPST_MARKS, lines.stream().filter(TYPST_LINE.asPredicate().negate()).toList())
            .map(marks -> marks.group().length())
            .orElse(quoted.length());
    // Use the error's position only if it is in a file of the user's. A file that Quarto generated
    // is recognised by its name: that of the document, that of the output or, in a book, "index".
    String stems = Pattern.quote(FilePaths.stem(locator.main())) + "|index|" + RenamedCopy.STEM;
    return locator
        .file(place.group(1))
        .filter(
            file -> !FilePaths.stem(file).matches(stems) && !file.toString().contains(".quarto"))
        .map(file -> locator.at(file, line, column))
        .or(() -> before(quoted, column + length, locator))
        .orElseGet(locator::nowhere)
        .error(message);
  }

  /** Locates the last word before index {@code end} of the quoted line that the source also has. */
  private static Optional<Span> before(String quoted, int end, Locator locator) {
    List<MatchResult> words =
        WORD.matcher(quoted).results().filter(word -> word.start() < end).toList();
    return Lists.reverse(words).stream()
        .limit(MAX_WORDS_BACK)
        .flatMap(
            word ->
                locator
                    .best(
                        quoted.substring(0, word.start()),
                        word.group(),
                        quoted.substring(word.end()))
                    .stream())
        .findFirst();
  }
}
