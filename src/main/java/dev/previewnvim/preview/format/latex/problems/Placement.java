package dev.previewnvim.preview.format.latex.problems;

import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.log.LogMessage;
import dev.previewnvim.preview.format.latex.log.Quotations;
import dev.previewnvim.preview.format.latex.log.TexLog;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Places each of TeX's messages on the text in the user's sources that caused it. */
record Placement(TexRun run, TexSources sources, PageSources pages) {
  /**
   * How many lines above the reported line a cause is looked for. TeX reads an argument, or an
   * environment such as align, to its end before it reports an error in it.
   */
  private static final int LINES_BACK = 200;

  private static final String UNDEFINED = "Undefined control sequence";
  private static final Pattern TOKEN =
      Pattern.compile("\\\\(?:begin|end)\\{[^{}\\n]{1,99}+\\}|\\\\[a-zA-Z@]++|\\\\.|[$&#^_]");
  private static final Pattern BRACE = Pattern.compile("\\}");
  private static final Pattern KEY =
      Pattern.compile(
          "(Reference|Citation|Label|Hyper reference) [`']([^']{1,500}+)' (?:on page \\S++ )?(?:undefined|multiply)");
  private static final Pattern SUBJECT =
      Pattern.compile("(?:[`'](?:/\\w++/)?+|clash for package )([\\w -]{1,99}+)['.]");
  private static final Pattern CHARACTER =
      Pattern.compile("(?:There is no|Unicode character) (\\P{ASCII}) ");

  private static final Pattern HERE_ONLY =
      Pattern.compile("\\\\begin\\{\\w++\\}\\s*+(\\[!?h!?\\])");
  private static final Pattern ENTRY =
      Pattern.compile("\\\\(?:bibitem(?:\\[[^\\]]{0,999}+\\])?+|entry)\\{([^{}]++)\\}");
  private static final Map<String, String> READERS =
      Map.of(
          "toc", "tableofcontents",
          "lof", "listoffigures",
          "lot", "listoftables",
          "bbl", "(?:print)?bibliography");

  /**
   * Whether {@code message} is a warning about a label or a citation that is due only to the
   * incomplete auxiliary files of a failed build.
   */
  boolean isPremature(LogMessage message) {
    Matcher key = KEY.matcher(message.text());
    if (!key.find()) {
      return message.text().startsWith("Empty bibliography");
    }
    Optional<Span> label = sources.label(key.group(2));
    return key.group(1).equals("Label")
        ? label.isEmpty()
        : label.or(() -> sources.entry(key.group(2), "")).isPresent();
  }

  Problem place(LogMessage message) {
    String text = message.text().replaceFirst(" on page \\S++ undefined", " undefined");
    Optional<String> macro = message.undefinedMacro();
    text = macro.map(name -> UNDEFINED + " " + name).orElse(text);
    if (message.page() > 0) {
      return byName(message, Optional.empty())
          .or(() -> pages.of(message))
          .orElseGet(sources::nowhere)
          .problem(message.severity(), text);
    }
    LogMessage.OpenFile open = message.file();
    Optional<TexSource> own = open == null ? Optional.empty() : sources.named(open.name());
    Optional<Span> named = byName(message, own).or(() -> beginning(message, own));
    if (named.isPresent()) {
      return named.get().problem(message.severity(), text);
    }
    if (open == null || own.isPresent()) {
      return inSource(message, own.orElseGet(sources::main), macro)
          .problem(message.severity(), text);
    }
    String name = open.name().substring(open.name().lastIndexOf('/') + 1);
    // The name of the file in which an error arose is added to the message, unless the message
    // already starts with a package's name, as a package's own errors do.
    boolean anonymous =
        message.isError() && !text.matches("[\\w.-]++: .*") && !name.endsWith(".vrb");
    String where =
        anonymous ? " (in " + name + (message.line() > 0 ? ":" + message.line() : "") + ")" : "";
    return outsideSources(message, open, macro).problem(message.severity(), text + where);
  }

  /**
   * Finds the cause of {@code message} by the file, label or argument that it names. TeX reports
   * such messages on a later line than their cause, or on none.
   */
  private Optional<Span> byName(LogMessage message, Optional<TexSource> own) {
    Optional<String> missing = message.missingFile();
    if (missing.isPresent()) {
      Predicate<Reference> names = reference -> reference.names(missing.get());
      return own.flatMap(
              source -> sources.reference(names.and(r -> r.from().equals(source.file()))))
          .or(() -> sources.reference(names));
    }
    Matcher key = KEY.matcher(message.text());
    if (key.find() && key.group(1).equals("Label")) {
      return sources.label(key.group(2));
    }
    if (message.text().startsWith("File ended while")) {
      TexSource source = sources.named(message.context().closed()).orElseGet(sources::main);
      return Quotations.runaway(message)
          .flatMap(start -> source.last(start, Integer.MAX_VALUE, Integer.MAX_VALUE));
    }
    return Optional.empty();
  }

  private Optional<Span> beginning(LogMessage message, Optional<TexSource> own) {
    Stream<TexSource> closed =
        Stream.of(message.context().closed()).flatMap(name -> sources.named(name).stream());
    return own.flatMap(
        source -> Unclosed.of(message, Stream.concat(closed, sources.all()), source));
  }

  private Span inSource(LogMessage message, TexSource source, Optional<String> macro) {
    Optional<Pattern> culprit = macro.map(Placement::macro).or(() -> culprit(message));
    if (message.line() == 0) {
      String sender = message.text().replaceFirst(": .*", "");
      Predicate<Reference> loads =
          named -> named.kind().isInstalled() && named.name().equals(sender);
      boolean atEnd = message.text().equals(TexLog.NO_END);
      return culprit
          .flatMap(source::first)
          .or(() -> sources.reference(loads))
          .orElse(atEnd ? source.line(Integer.MAX_VALUE) : Span.nowhere(source.file()));
    }
    int line = message.line() - 1;
    String read = message.context().read();
    int end = source.reached(line, read);
    Matcher subject = SUBJECT.matcher(message.text());
    // For an option clash, the lines above are searched for the package's name too. LaTeX reports
    // the clash on a later line, since it has already read ahead for an optional argument.
    int above = message.text().startsWith("Option clash") ? LINES_BACK : 0;
    boolean brace = message.text().contains("}") && !message.text().contains("{");
    return culprit
        .flatMap(pattern -> source.last(pattern, end, LINES_BACK))
        // The .bib files are searched next. biblatex typesets an entry long after reading it, so
        // TeX reports an error in the entry at a line of the user's TeX file.
        .or(() -> culprit.filter(unused -> message.isError()).flatMap(sources::inDatabases))
        .or(
            () ->
                subject.find() ? source.last(word(subject.group(1)), end, above) : Optional.empty())
        .or(() -> collected(message, source, end))
        .or(() -> read.isBlank() ? Optional.empty() : source.last(brace ? BRACE : TOKEN, end, 0))
        .orElse(source.line(line));
  }

  private Optional<Span> collected(LogMessage message, TexSource source, int end) {
    return Quotations.collected(message)
        .flatMap(
            words ->
                source.last(words, end, LINES_BACK).or(() -> sources.inDatabases(words)).stream())
        .findFirst();
  }

  /** Returns a pattern for the source text that {@code message} is known to be about. */
  private static Optional<Pattern> culprit(LogMessage message) {
    Matcher character = CHARACTER.matcher(message.text());
    Matcher font = LogMessage.NO_FONT.matcher(message.text());
    Matcher key = KEY.matcher(message.text());
    if (character.find()) {
      return Optional.of(Pattern.compile(Pattern.quote(character.group(1))));
    }
    if (font.find()) {
      return Optional.of(word(font.group(1)));
    }
    if (message.text().contains("h' float specifier changed")) {
      return Optional.of(HERE_ONLY);
    }
    if (key.find()) {
      return Optional.of(
          Pattern.compile("(?<=[{,\\[\\s])" + Pattern.quote(key.group(2)) + "(?=\\s*+[},\\]])"));
    }
    return Quotations.runaway(message);
  }

  private static Pattern word(String word) {
    return Pattern.compile("(?<![\\w\\\\])" + Pattern.quote(word) + "(?!\\w)");
  }

  private static Pattern macro(String name) {
    return Pattern.compile(
        Pattern.quote(name) + (name.matches("\\\\\\P{L}") ? "" : "(?![a-zA-Z])"));
  }

  /** Places a message that arose in a package, or in a file that an earlier pass wrote. */
  private Span outsideSources(
      LogMessage message, LogMessage.OpenFile open, Optional<String> macro) {
    Optional<Path> generated = run.find(open.name()).filter(run.generated()::contains);
    Optional<Span> origin = generated.flatMap(file -> origin(file, message, macro));
    if (origin.isPresent()) {
      return origin.get();
    }
    LogMessage.OpenFile child = open;
    for (LogMessage.OpenFile parent = open.parent();
        parent != null;
        child = parent, parent = parent.parent()) {
      Optional<TexSource> source = sources.named(parent.name());
      if (source.isPresent()) {
        return reader(source.get(), child.name());
      }
    }
    return reader(sources.main(), child.name());
  }

  /**
   * Returns the user's text from which the reported line of the generated {@code file} was made.
   */
  private Optional<Span> origin(Path file, LogMessage message, Optional<String> macro) {
    SourceText text = SourceText.of(Disk.bytes(file));
    if (FilePaths.extension(file).equals("bbl")) {
      String above =
          String.join(" ", text.lines().subList(0, Math.min(message.line(), text.lines().size())));
      return ENTRY
          .matcher(above)
          .results()
          .reduce((earlier, later) -> later)
          .flatMap(entry -> sources.entry(entry.group(1), ""));
    }
    String line = text.line(message.line() - 1).strip();
    Optional<Span> named = macro.flatMap(name -> sources.find(macro(name)));
    return named.isPresent() || line.length() < 3
        ? named
        : sources.find(Pattern.compile(Pattern.quote(line)));
  }

  /** Returns the command in {@code source} that made TeX read the file {@code name}. */
  private Span reader(TexSource source, String name) {
    String base = name.substring(name.lastIndexOf('/') + 1);
    String extension = base.substring(base.lastIndexOf('.') + 1);
    Optional<Pattern> command =
        Optional.ofNullable(READERS.get(extension))
            .map(word -> Pattern.compile("\\\\" + word + "\\b"))
            .or(() -> ListProblems.printerOf(extension));
    return sources
        .reference(reference -> reference.from().equals(source.file()) && reference.names(base))
        .or(() -> command.flatMap(source::first))
        .or(() -> source.first(TexCode.BEGIN_DOCUMENT))
        .orElse(Span.nowhere(source.file()));
  }
}
