package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The lines of a source that a label or a {@code \bibitem} stands for.
 *
 * @param code the live code of the whole file
 * @param last the last line, which belongs to the range
 */
record LabelledSource(Path file, SourceText code, Kind kind, int first, int last) {
  enum Kind {
    EQUATION,
    FLOAT,
    FOOTNOTE,
    /** A heading, with the text up to the next one. */
    HEADING,
    /** A theorem, an item or a paragraph. */
    TEXT
  }

  private static final Pattern LABEL =
      Pattern.compile(
          "\\\\z?label\\s{0,80}+(?:\\[\\w{0,80}+])?\\{([^{}]{1,500}+)}"
              + "|\\blabel\\s{0,9}+=\\s{0,9}+\\{?+([^{},\\]]{1,500}+)");
  private static final Pattern BIBITEM =
      Pattern.compile("\\\\bibitem\\s{0,80}+(?:\\[(?s:.{0,2000}?)]\\s{0,80}+)?\\{([^{}]{1,500}+)}");
  private static final Pattern STRUCTURE =
      Pattern.compile(
          "\\\\(?:(?<edge>begin|end)\\s{0,9}+\\{(?<name>[^{}]{1,80}+)}|(?<item>(?:bib)?item)(?![a-zA-Z])"
              + "|(?<heading>part|chapter|(?:sub){0,2}section|(?:sub)?paragraph|addchap|addsec)(?![a-zA-Z])"
              + "|(?<bracket>[\\[\\]])|\\\\)");
  static final Pattern DISPLAY =
      Pattern.compile(
          "(?:equation|(?:fl|x|xx)?align(?:at)?|gather|multline|(?:IEEE)?eqnarray|dmath|empheq"
              + "|displaymath)\\*?");
  private static final Pattern FLOAT =
      Pattern.compile("(?!sub|long)[a-zA-Z]*(?:figure|table)\\*?|algorithm\\*?|listing");

  /** Matches the environments that have no number, or that are only a part of what has one. */
  private static final Pattern TRANSPARENT =
      Pattern.compile(
          "document|proof|center|flush(?:left|right)|sub(?:figure|table|appendices)|split|[bBpvV]?matrix"
              + "|aligned(?:at)?|gathered|cases|array|tabular.?|multicols\\*?|appendi(?:x|ces)"
              + "|landscape|\\w*spac(?:e|ing)|small|footnotesize|refsection|otherlanguage\\*?");

  /** An environment that is open, with the offset of its latest item or heading, or -1. */
  private static final class Open {
    final String name;
    final int start;
    int item = -1;

    Open(String name, int start) {
      this.name = name;
      this.start = start;
    }
  }

  /** Returns each place at which the document defines {@code label}. */
  static List<LabelledSource> ofLabel(Map<Path, String> files, String label) {
    return all(files, LABEL, label);
  }

  static List<LabelledSource> ofBibitem(Map<Path, String> files, String key) {
    return all(files, BIBITEM, key);
  }

  private static List<LabelledSource> all(Map<Path, String> files, Pattern command, String key) {
    List<LabelledSource> found = new ArrayList<>();
    String word = Splitter.on(' ').split(key).iterator().next();
    files.forEach(
        (file, live) -> {
          if (live.contains(word)) {
            SourceText code = SourceText.of(live);
            command
                .matcher(code.text())
                .results()
                .filter(match -> key.equals(keyOf(match)))
                .limit(5)
                .forEach(match -> found.add(around(FilePaths.real(file), code, match.start())));
          }
        });
    return found;
  }

  private static String keyOf(MatchResult match) {
    return ReferenceCommands.normalized(match.group(match.group(1) == null ? 2 : 1));
  }

  private static LabelledSource around(Path file, SourceText code, int label) {
    int footnoteEnd = footnoteEnd(code.text(), label);
    if (footnoteEnd > label) {
      // TeX reads a footnote as an argument, so SyncTeX records all of it at its last line.
      int line = code.lineAt(footnoteEnd);
      return new LabelledSource(file, code, Kind.FOOTNOTE, line, line);
    }
    Deque<Open> open = new ArrayDeque<>();
    int heading = -1;
    Matcher token = STRUCTURE.matcher(code.text());
    while (token.find() && token.start() <= label) {
      if (opens(token)) {
        open.push(
            new Open(
                Objects.requireNonNullElse(token.group("name"), "displaymath"), token.start()));
      } else if (closes(token)) {
        open.poll();
      } else if (token.group("item") != null && !open.isEmpty()) {
        open.element().item = token.start();
      } else if (token.group("heading") != null) {
        heading = token.start();
      }
    }
    // An environment around a heading, or one that a macro leaves open, is not what is labelled.
    int section = heading;
    List<Open> inner =
        open.stream()
            .filter(each -> each.start > section && !TRANSPARENT.matcher(each.name).matches())
            .toList();
    Open owner = inner.isEmpty() ? null : inner.get(0);
    if (owner != null && !DISPLAY.matcher(owner.name).matches()) {
      owner = inner.stream().filter(LabelledSource::floats).findFirst().orElse(owner);
    }
    if (owner == null) {
      return inText(file, code, label, heading);
    }
    boolean isItem = owner.item >= 0 && !floats(owner);
    int start = isItem ? owner.item : owner.start;
    int first = code.lineAt(start);
    int last = code.lineAt(endOf(code.text(), start, isItem));
    if (DISPLAY.matcher(owner.name).matches()) {
      // The paragraph before a display ends at its first line, so that line is left out.
      return new LabelledSource(file, code, Kind.EQUATION, Math.min(first + 1, last), last);
    }
    return floats(owner)
        ? new LabelledSource(file, code, Kind.FLOAT, first, last)
        : new LabelledSource(
            file, code, Kind.TEXT, first, isItem ? Math.max(first, last - 1) : last);
  }

  /** Returns the end of the last footnote that starts before {@code label}, or -1. */
  private static int footnoteEnd(String code, int label) {
    int start = code.lastIndexOf("\\footnote{", label);
    for (int at = start, depth = 0; start >= 0 && at < code.length(); at++) {
      char c = code.charAt(at);
      if (c == '\\') {
        at++;
      } else if (c == '{') {
        depth++;
      } else if (c == '}' && --depth == 0) {
        return at;
      }
    }
    return -1;
  }

  private static boolean floats(Open environment) {
    return FLOAT.matcher(environment.name).matches();
  }

  private static boolean opens(Matcher token) {
    return "begin".equals(token.group("edge")) || "[".equals(token.group("bracket"));
  }

  private static boolean closes(Matcher token) {
    return "end".equals(token.group("edge")) || "]".equals(token.group("bracket"));
  }

  /** Returns the offset of the command that ends the environment or item at {@code start}. */
  private static int endOf(String code, int start, boolean isItem) {
    Matcher token = STRUCTURE.matcher(code).region(start + 1, code.length());
    for (int depth = 0; token.find(); ) {
      depth += opens(token) ? 1 : closes(token) ? -1 : 0;
      if (depth < 0 || (depth == 0 && isItem && token.group("item") != null)) {
        return token.start();
      }
    }
    return start;
  }

  /**
   * Returns the heading that a label outside all environments follows. A label further down in the
   * text marks its own paragraph, as for a {@code \pageref}, or belongs to a macro's argument.
   */
  private static LabelledSource inText(Path file, SourceText code, int label, int heading) {
    int line = code.lineAt(label);
    int first = heading < 0 ? line : code.lineAt(heading);
    long between =
        IntStream.range(first + 1, line)
            .filter(at -> !code.line(at).isBlank() && !code.line(at).strip().startsWith("\\"))
            .count();
    if (heading >= 0 && between <= 1 && line - first <= 12) {
      return new LabelledSource(
          file, code, Kind.HEADING, first, Math.min(line + 30, code.lines().size() - 1));
    }
    int last = line;
    first = line;
    while (line - first < 4 && !code.line(first - 1).isBlank()) {
      first--;
    }
    while (last - line < 8 && (last == first || !code.line(last + 1).isBlank())) {
      last++;
    }
    return new LabelledSource(file, code, Kind.TEXT, first, last);
  }

  /** Returns the last line whose place in the PDF must be known for sure. */
  int lastOwnLine() {
    return kind == Kind.HEADING ? first : last;
  }

  String text() {
    return String.join("\n", IntStream.rangeClosed(first, last).mapToObj(code::line).toList());
  }
}
