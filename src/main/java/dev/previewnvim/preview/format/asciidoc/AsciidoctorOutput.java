package dev.previewnvim.preview.format.asciidoc;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Parses asciidoctor's log. A message names at most a line, so the span is found by searching for
 * the id, attribute or file that the message mentions.
 */
final class AsciidoctorOutput {
  private static final Pattern ENTRY =
      Printout.pattern(
          "^asciidoctor: (FAILED|FATAL|ERROR|WARNING|INFO): (?:(.+?): line (\\d{1,9}): )?(.*)");
  private static final Pattern NOT_FOUND =
      Printout.pattern("(?:include file|image to embed) not (?:found|readable)[^:]*+: (.+)");
  private static final Pattern REFERENCE = Printout.pattern("^possible invalid reference: (.+)");
  private static final Pattern ATTRIBUTE = Printout.pattern("missing attribute: (\\S++)$");
  private static final Pattern CALLOUT = Pattern.compile("^no callout found for (<\\d++>)");
  private static final Pattern ID = Printout.pattern("^id assigned to .* already in use: (.+)");
  private static final Pattern ABOUT_INCLUDE = Pattern.compile("\\binclude\\b");
  private static final Pattern WHOLE_INCLUDE =
      Pattern.compile("^include::([^\\[]++)\\[(?!.*(?:tags?|lines)=)");
  private static final int MAX_DEPTH = 8;

  /** How many lines above a block are searched for the block's anchor. */
  private static final int ATTRIBUTE_LINES = 3;

  private AsciidoctorOutput() {}

  static List<Problem> parse(String output, Locator locator) {
    return Printout.lines(output).stream()
        .flatMap(line -> Printout.find(ENTRY, line).stream())
        .filter(entry -> !entry.group(4).isBlank())
        .map(entry -> locate(entry, locator).problem(severity(entry.group(1)), entry.group(4)))
        .toList();
  }

  /** Returns the files that asciidoctor reported as missing or unreadable. */
  static List<Path> missingFiles(String output, Path cwd) {
    return Printout.lines(output).stream()
        .flatMap(line -> Printout.find(NOT_FOUND, line).stream())
        .flatMap(match -> FilePaths.resolve(cwd, match.group(1)).stream())
        .toList();
  }

  private static Severity severity(String level) {
    return switch (level) {
      case "INFO" -> Severity.INFO;
      case "WARNING" -> Severity.WARNING;
      default -> Severity.ERROR;
    };
  }

  private static Span locate(MatchResult entry, Locator locator) {
    String message = entry.group(4);
    String name = entry.group(2);
    if (name == null) {
      return bySubject(message, locator).orElseGet(locator::nowhere);
    }
    Optional<Path> file = name.equals("<stdin>") ? Optional.of(locator.main()) : locator.file(name);
    if (file.isEmpty()) {
      return locator.nowhere();
    }
    Span span = Span.line(file.get(), Printout.number(entry, 3) - 1);
    for (int depth = 0; depth < MAX_DEPTH && !ABOUT_INCLUDE.matcher(message).find(); depth++) {
      Optional<Span> inner = endOfIncluded(span, locator);
      if (inner.isEmpty()) {
        break;
      }
      span = inner.get();
    }
    return onLine(span.file(), span.line(), message, locator);
  }

  /**
   * Returns the last line of the file that is included at {@code span}, if there is one.
   * Asciidoctor reports a problem on that last line at the line of the include directive.
   */
  private static Optional<Span> endOfIncluded(Span span, Locator locator) {
    return Printout.find(WHOLE_INCLUDE, locator.text(span.file()).line(span.line()))
        .map(include -> include.group(1).substring(include.group(1).lastIndexOf('}') + 1))
        .flatMap(
            name ->
                FilePaths.resolve(FilePaths.folder(span.file()), name)
                    .flatMap(file -> locator.file(file.toString()))
                    .or(() -> locator.file(name.replaceFirst("^/", ""))))
        .map(file -> Span.line(file, locator.text(file).lines().size() - 1));
  }

  private static Span onLine(Path file, int line, String message, Locator locator) {
    String callout = Printout.find(CALLOUT, message).map(match -> match.group(1)).orElse("");
    return Printout.find(ID, message)
        .flatMap(id -> anchor(file, line, id.group(1), locator))
        .orElseGet(() -> locator.within(file, line, callout));
  }

  private static Optional<Span> anchor(Path file, int line, String id, Locator locator) {
    return Stream.of("[[" + id, "[#" + id)
        .flatMap(words -> locator.upTo(file, line, words).stream())
        .filter(span -> span.line() >= line - ATTRIBUTE_LINES)
        .findFirst()
        .map(span -> locator.within(file, span.line(), id));
  }

  private static Optional<Span> bySubject(String message, Locator locator) {
    return Printout.find(REFERENCE, message)
        .flatMap(id -> locator.find("(?:<<|xref:|#)", id.group(1), "[>,\\[]"))
        .or(() -> Printout.find(ATTRIBUTE, message).flatMap(m -> locator.find(braced(m))))
        .or(
            () ->
                Printout.find(NOT_FOUND, message)
                    .flatMap(match -> locator.find(match.group(1).replaceFirst("^.*[/\\\\]", ""))));
  }

  private static String braced(MatchResult attribute) {
    return "{" + attribute.group(1) + "}";
  }
}
