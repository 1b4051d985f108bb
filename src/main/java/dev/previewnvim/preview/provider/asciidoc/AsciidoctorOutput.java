package dev.previewnvim.preview.provider.asciidoc;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Severity;
import dev.previewnvim.preview.provider.common.Locator;
import dev.previewnvim.preview.provider.common.Messages;
import dev.previewnvim.preview.provider.common.Spot;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads asciidoctor's log. A message has at most a line, so its subject gives the span. */
final class AsciidoctorOutput {
  private static final Pattern ENTRY =
      Messages.pattern(
          "^asciidoctor: (FAILED|FATAL|ERROR|WARNING|INFO): (?:(.+?): line (\\d{1,9}): )?(.*)");
  private static final Pattern SOUGHT =
      Messages.pattern("(?:include file|image to embed) not (?:found|readable)[^:]*+: (.+)");
  private static final Pattern REFERENCE = Messages.pattern("^possible invalid reference: (.+)");
  private static final Pattern ATTRIBUTE = Messages.pattern("missing attribute: (\\S++)$");
  private static final Pattern CALLOUT = Pattern.compile("^no callout found for (<\\d++>)");
  private static final Pattern ID = Messages.pattern("^id assigned to .* already in use: (.+)");
  private static final Pattern ABOUT_INCLUDE = Pattern.compile("\\binclude\\b");
  private static final Pattern WHOLE_INCLUDE =
      Pattern.compile("^include::([^\\[]++)\\[(?!.*(?:tags?|lines)=)");
  private static final int MAX_DEPTH = 8;

  /** An anchor stands on the block's own line, or among the few attribute lines above it. */
  private static final int ATTRIBUTE_LINES = 3;

  private AsciidoctorOutput() {}

  static List<Problem> parse(String output, Locator locator) {
    return Messages.lines(output).stream()
        .flatMap(line -> Messages.find(ENTRY, line).stream())
        .filter(entry -> !entry.group(4).isBlank())
        .map(entry -> locate(entry, locator).problem(severity(entry.group(1)), entry.group(4)))
        .toList();
  }

  /** The files that asciidoctor looked for in vain. */
  static List<Path> sought(String output, Path cwd) {
    return Messages.lines(output).stream()
        .flatMap(line -> Messages.find(SOUGHT, line).stream())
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

  private static Spot locate(MatchResult entry, Locator locator) {
    String message = entry.group(4);
    String name = entry.group(2);
    if (name == null) {
      return bySubject(message, locator).orElseGet(locator::start);
    }
    Optional<Path> file = name.equals("<stdin>") ? Optional.of(locator.main()) : locator.file(name);
    if (file.isEmpty()) {
      return locator.start();
    }
    Spot spot = Spot.line(file.get(), Messages.number(entry, 3) - 1);
    for (int depth = 0; depth < MAX_DEPTH && !ABOUT_INCLUDE.matcher(message).find(); depth++) {
      Optional<Spot> inner = endOfIncluded(spot, locator);
      if (inner.isEmpty()) {
        break;
      }
      spot = inner.get();
    }
    return onLine(spot.file(), spot.line(), message, locator);
  }

  /** For the last line of an included file, asciidoctor names the line that included it. */
  private static Optional<Spot> endOfIncluded(Spot spot, Locator locator) {
    return Messages.find(WHOLE_INCLUDE, locator.text(spot.file()).line(spot.line()))
        .map(include -> include.group(1).substring(include.group(1).lastIndexOf('}') + 1))
        .flatMap(
            name ->
                FilePaths.resolve(FilePaths.folder(spot.file()), name)
                    .flatMap(file -> locator.file(file.toString()))
                    .or(() -> locator.file(name.replaceFirst("^/", ""))))
        .map(file -> Spot.line(file, locator.text(file).lines().size() - 1));
  }

  private static Spot onLine(Path file, int line, String message, Locator locator) {
    String callout = Messages.find(CALLOUT, message).map(match -> match.group(1)).orElse("");
    return Messages.find(ID, message)
        .flatMap(id -> anchor(file, line, id.group(1), locator))
        .orElseGet(() -> locator.within(file, line, callout));
  }

  private static Optional<Spot> anchor(Path file, int line, String id, Locator locator) {
    return Stream.of("[[" + id, "[#" + id)
        .flatMap(words -> locator.upTo(file, line, words).stream())
        .filter(spot -> spot.line() >= line - ATTRIBUTE_LINES)
        .findFirst()
        .map(spot -> locator.within(file, spot.line(), id));
  }

  private static Optional<Spot> bySubject(String message, Locator locator) {
    return Messages.find(REFERENCE, message)
        .flatMap(id -> locator.find("(?:<<|xref:|#)", id.group(1), "[>,\\[]"))
        .or(() -> Messages.find(ATTRIBUTE, message).flatMap(m -> locator.find(braced(m))))
        .or(
            () ->
                Messages.find(SOUGHT, message)
                    .flatMap(match -> locator.find(match.group(1).replaceFirst("^.*[/\\\\]", ""))));
  }

  private static String braced(MatchResult attribute) {
    return "{" + attribute.group(1) + "}";
  }
}
