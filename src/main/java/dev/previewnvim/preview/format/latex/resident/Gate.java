package dev.previewnvim.preview.format.latex.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.Pauses;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The place where an engine stops to read standard input.
 *
 * <p>Its copy of the file ends with the line of the gate, and each file that leads there ends with
 * the line that does so. The rest is appended later to these files, which TeX still has open, so
 * every line keeps its number.
 *
 * @param line counts from 0
 * @param opensBody it stands before <code>\begin{document}</code>, and not at a line's start
 * @param heads the part of each open file that TeX gets at first, with a character for each byte
 */
public record Gate(Path file, int line, boolean opensBody, Map<Path, String> heads) {
  static final String MARK = "preview.nvim is waiting for the body";

  /**
   * TeX reads the terminal only in an interactive mode. Babel leaves all these characters alone.
   */
  private static final String WAIT =
      "\\begingroup\\edef\\y{\\endgroup\\interactionmode\\the\\interactionmode\\relax}"
          + "\\scrollmode\\immediate\\write16{"
          + MARK
          + "}\\read\\csname m@ne\\endcsname to\\x\\y";

  /** Gives null if no source shows where the body begins. */
  static @Nullable Gate atBody(TexBuild build) {
    for (Map.Entry<Path, String> source : build.outline().code().entrySet()) {
      Path file = source.getKey();
      int body = TexCode.bodyStart(source.getValue());
      if (body >= 0
          && (file.equals(build.home().source())
              || build.outline().referenceTo(file).isPresent())) {
        return at(
            build, file, textOf(build, file).lineAt(source.getValue().indexOf('}', body)), true);
      }
    }
    return null;
  }

  /** The last one above this line of the body. It gives null for a line that is not in the body. */
  static @Nullable Gate before(TexBuild build, Path file, int line) {
    Gate body = atBody(build);
    Path current = file;
    int last = line - 1;
    Gate found = null;
    // Up through the files that read this one, until one of them is open when the body begins.
    for (Set<Path> seen = new HashSet<>(); body != null && seen.add(current); ) {
      int pause = pausesOf(build, current).upTo(last);
      String head = body.heads.get(current);
      int bodyLine = head == null ? -1 : CharMatcher.is('\n').countIn(head) - 1;
      if (found == null && pause > bodyLine) {
        found = at(build, current, pause, false);
      }
      Reference reference = build.outline().referenceTo(current).orElse(null);
      if (head != null || reference == null) {
        return last < bodyLine ? null : found != null || head == null ? found : body;
      }
      current = reference.from();
      last = textOf(build, current).lineAt(reference.offset());
    }
    return null;
  }

  private static @Nullable Gate at(TexBuild build, Path file, int line, boolean opensBody) {
    Map<Path, String> heads = new LinkedHashMap<>();
    Path current = file;
    for (int last = line; !heads.containsKey(current); ) {
      String raw = build.raw(current);
      int end = last < 0 ? -1 : startOf(raw, last + 1);
      if (end < 0 && current.equals(file)) {
        return null;
      }
      heads.put(current, end < 0 ? raw : raw.substring(0, end));
      Reference reference = build.outline().referenceTo(current).orElse(null);
      if (reference != null && !current.equals(build.home().source())) {
        current = reference.from();
        last =
            pausesOf(build, current).closedFrom(textOf(build, current).lineAt(reference.offset()));
      }
    }
    // A name that a macro builds hides the way from the main file.
    heads.computeIfAbsent(build.home().source(), build::raw);
    return new Gate(file, line, opensBody, heads);
  }

  /** Whether an engine that is to wait at the other passes this one, with the same files open. */
  boolean isOnTheWayTo(Gate other) {
    return heads.entrySet().stream()
        .allMatch(head -> other.heads.getOrDefault(head.getKey(), "").startsWith(head.getValue()));
  }

  /** The file's name and the line's number. */
  String where() {
    return FilePaths.name(file) + ":" + (line + 1);
  }

  static Pauses pausesOf(TexBuild build, Path file) {
    SourceText text = textOf(build, file);
    String code = build.outline().code().get(file);
    return new Pauses(text, code == null ? TexCode.live(text.text()) : code);
  }

  private static SourceText textOf(TexBuild build, Path file) {
    return build.job().sources().text(file);
  }

  /** Where that line starts, or -1 if the text has too few. */
  static int startOf(String raw, int line) {
    int start = 0;
    for (int passed = 0; passed < line; passed++) {
      start = raw.indexOf('\n', start) + 1;
      if (start == 0) {
        return -1;
      }
    }
    return start;
  }

  /**
   * The text with a command at the start of the line that begins there. A blank line still ends its
   * paragraph.
   */
  static String insert(String raw, int start, String command) {
    int end = raw.indexOf('\n', start);
    boolean blank = raw.substring(start, end < 0 ? raw.length() : end).isBlank();
    return raw.substring(0, start) + (blank ? "\\par" : "") + command + " " + raw.substring(start);
  }

  /**
   * What the engine's copy of one of its files holds at first.
   *
   * @param onlyJob a program that the document starts may run TeX on the same files under another
   *     name, as TikZ does, and must not wait. With this, only the job of this name does.
   */
  String opening(Path open, @Nullable String onlyJob) {
    String head = requireNonNull(heads.get(open));
    if (!open.equals(file)) {
      return head;
    }
    String wait = onlyJob == null ? WAIT : guarded(onlyJob, WAIT);
    if (!opensBody) {
      return insert(head, startOf(head, line), wait);
    }
    int body = Math.max(0, TexCode.bodyStart(TexCode.live(head)));
    return head.substring(0, body) + wait + head.substring(body);
  }

  static String guarded(String jobName, String command) {
    String name = new String(jobName.getBytes(UTF_8), ISO_8859_1);
    return "\\begingroup\\edef\\x{\\jobname}\\edef\\y{\\detokenize{%s}}\\expandafter\\endgroup\\ifx\\x\\y%s\\fi"
        .formatted(name.contains(" ") ? '"' + name + '"' : name, command);
  }
}
