package dev.previewnvim.preview.format.typst.messages;

import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses typst's diagnostics. The preset uses typst's default format, since only that format has
 * hints, the ends of spans and, from version 0.15, the calls that led into a package. The short
 * format is parsed too.
 */
public final class TypstOutput {
  private static final Pattern HEADING = Printout.pattern("^(error|warning|help): (.*)");
  private static final Pattern SHORT =
      Printout.pattern("^(\\S.*?):(\\d{1,9}):(\\d{1,9}): (error|warning|help): (.*)");
  private static final Pattern PLACE = Printout.pattern("^ ++┌─ (.+):(\\d{1,9}):(\\d{1,9})$");
  private static final Pattern FRAME =
      Printout.pattern("^ ++while [^`]*?(?:`[^`]*+`)? at (.+):(\\d{1,9}):(\\d{1,9})$");
  private static final Pattern HINT = Printout.pattern("^ *+(?:= )?(hint: .*)");
  private static final Pattern STATUS =
      Printout.pattern("^(?:watching |writing to |downloading @|\\[\\d\\d:\\d\\d:\\d\\d\\] )");
  private static final Pattern BIBLIOGRAPHY =
      Printout.pattern("^failed to parse BibLaTeX file \\((.+?):(\\d{1,9}): ");
  private static final Pattern NOT_FOUND =
      Printout.pattern("^file not found \\(searched at (.+)\\)$");

  /**
   * A diagnostic. Its own place is listed first, followed by the places of the calls that led to
   * it.
   */
  public record Message(Severity severity, String text, List<TypstPlace> places) {}

  private TypstOutput() {}

  public static List<Problem> parse(String output, Locator locator) {
    TypstSpans spans = new TypstSpans(locator);
    return messages(output).stream().map(message -> locate(message, spans, locator)).toList();
  }

  /** Returns the diagnostics with their places as typst printed them. */
  public static List<Message> messages(String output) {
    List<Message> messages = new ArrayList<>();
    for (List<String> group : Printout.groups(Printout.lines(output), TypstOutput::begins)) {
      read(group, messages);
    }
    return messages;
  }

  /** Returns the files that typst reported as not found. */
  public static List<Path> missingFiles(List<Problem> problems, Path cwd) {
    return problems.stream()
        .flatMap(problem -> Printout.find(NOT_FOUND, problem.message()).stream())
        .flatMap(match -> FilePaths.resolve(cwd, match.group(1)).stream())
        .toList();
  }

  private static boolean begins(String line) {
    return HEADING.matcher(line).find()
        || STATUS.matcher(line).find()
        || (SHORT.matcher(line).find() && !line.contains("│"));
  }

  private static void read(List<String> group, List<Message> messages) {
    Matcher heading = HEADING.matcher(group.get(0));
    Matcher shortForm = SHORT.matcher(group.get(0));
    List<TypstPlace> places = new ArrayList<>();
    String kind;
    List<String> text = new ArrayList<>();
    if (heading.find()) {
      kind = heading.group(1);
      text.add(heading.group(2));
    } else if (shortForm.find()) {
      kind = shortForm.group(4);
      text.add(shortForm.group(5));
      places.add(TypstPlace.of(shortForm, List.of()));
    } else {
      return;
    }
    readBody(group.subList(1, group.size()), text, places);
    if (!kind.equals("help")) {
      Severity severity = kind.equals("error") ? Severity.ERROR : Severity.WARNING;
      messages.add(new Message(severity, Printout.join(text), places));
    } else if (!messages.isEmpty()) {
      messages.get(messages.size() - 1).places().addAll(places);
    }
  }

  private static void readBody(List<String> body, List<String> text, List<TypstPlace> places) {
    for (List<String> part : Printout.groups(body, TypstOutput::hasPlace)) {
      Optional<MatchResult> place =
          Printout.find(PLACE, part.get(0)).or(() -> Printout.find(FRAME, part.get(0)));
      place.ifPresent(match -> places.add(TypstPlace.of(match, part)));
      for (String line : part) {
        Matcher hint = HINT.matcher(line);
        if (hint.find()) {
          text.add(hint.group(1));
        } else if (place.isEmpty()) {
          text.add(line);
        }
      }
    }
  }

  private static boolean hasPlace(String line) {
    return PLACE.matcher(line).find() || FRAME.matcher(line).find();
  }

  private static Problem locate(Message message, TypstSpans spans, Locator locator) {
    if (message.places().isEmpty()) {
      return locator.nowhere().problem(message.severity(), message.text());
    }
    TypstPlace first = message.places().get(0);
    Optional<Span> own = spans.of(first);
    if (own.isPresent()) {
      return inBibliography(message.text(), locator)
          .orElse(own.get())
          .problem(message.severity(), message.text());
    }
    Span nearest =
        message.places().stream()
            .flatMap(place -> spans.of(place).stream())
            .findFirst()
            .or(() -> first.packageName().flatMap(locator::find))
            .orElseGet(locator::nowhere);
    String origin = "\n(in " + first.file() + ", line " + first.line() + ")";
    return nearest.problem(message.severity(), message.text() + origin);
  }

  /**
   * Returns the line of a broken bibliography entry. Up to version 0.13, typst places such an error
   * at the {@code bibliography} call, and names the entry's line only in the message.
   */
  private static Optional<Span> inBibliography(String text, Locator locator) {
    return Printout.find(BIBLIOGRAPHY, text)
        .flatMap(m -> locator.file(m.group(1)).map(f -> Span.line(f, Printout.number(m, 2) - 1)));
  }
}
