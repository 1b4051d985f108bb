package dev.previewnvim.preview.format.latex.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.latex.project.SafeLines;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The place in a document where an engine pauses. There it becomes a checkpoint if it can, and
 * otherwise waits for a line on standard input.
 *
 * <p>The engine's copy of {@code file} ends with the breakpoint's line, and each file that includes
 * it ends with the including line. The remaining text is added later, while TeX still has the files
 * open, so every line keeps its number.
 *
 * @param line counts from 0
 * @param opensBody whether the pause is directly before <code>\begin{document}</code>, rather than
 *     at the start of the line
 * @param prefixes for each file that is open at the pause, the text that TeX gets at first, with
 *     one character for each byte
 */
public record Breakpoint(Path file, int line, boolean opensBody, Map<Path, String> prefixes) {
  static final String MARK = "preview.nvim is waiting for the body";

  /** TeX prints this when it goes on from a pause, followed by the number of finished pages. */
  static final String GOES_ON = "preview.nvim goes on after page ";

  /**
   * TeX code that prints {@link #MARK} and waits for a line of input. It switches to scroll mode
   * meanwhile, since TeX reads the terminal only in an interactive mode. It uses no character that
   * babel makes active.
   */
  private static final String WAIT =
      "\\begingroup\\edef\\y{\\endgroup\\interactionmode\\the\\interactionmode\\relax}"
          + "\\scrollmode\\immediate\\write16{"
          + MARK
          + "}\\read\\csname m@ne\\endcsname to\\x\\y";

  /**
   * TeX code for a whole pause, given its number and its {@link TexProcess#marker}. It acts only
   * once, since a document may read the same file again.
   */
  private static final String PAUSE =
      "\\ifcsname previewnvim%1$s\\endcsname\\else"
          + "\\global\\expandafter\\let\\csname previewnvim%1$s\\endcsname\\relax"
          + "\\openin\\csname @inputcheck\\endcsname\\detokenize{%2$s} "
          + WAIT
          + "\\ifdefined\\ReadonlyShipoutCounter\\immediate\\write16{"
          + GOES_ON
          + "\\the\\ReadonlyShipoutCounter}\\fi\\fi";

  /**
   * Returns the breakpoint before <code>\begin{document}</code>, or null if no source shows where
   * the body begins.
   */
  public static @Nullable Breakpoint atBody(TexBuild build) {
    for (Map.Entry<Path, String> source : build.outline().code().entrySet()) {
      Path file = source.getKey();
      int body = TexCode.bodyStart(source.getValue());
      if (body >= 0
          && (file.equals(build.userPaths().source())
              || build.outline().referenceTo(file).isPresent())) {
        return at(
            build, file, textOf(build, file).lineAt(source.getValue().indexOf('}', body)), true);
      }
    }
    return null;
  }

  /**
   * Returns the last breakpoint above {@code line} of {@code file}, or null if that line is not in
   * the document's body.
   */
  public static @Nullable Breakpoint before(TexBuild build, Path file, int line) {
    Breakpoint body = atBody(build);
    Path current = file;
    int last = line - 1;
    Breakpoint found = null;
    // Walks up through the including files, until it reaches one that is open when the body begins.
    for (Set<Path> seen = new HashSet<>(); body != null && seen.add(current); ) {
      int pause = safeLinesOf(build, current).upTo(last);
      String prefix = body.prefixes.get(current);
      int bodyLine = prefix == null ? -1 : CharMatcher.is('\n').countIn(prefix) - 1;
      if (found == null && pause > bodyLine) {
        found = at(build, current, pause, false);
      }
      Reference reference = build.outline().referenceTo(current).orElse(null);
      if (prefix != null || reference == null) {
        return last < bodyLine ? null : found != null || prefix == null ? found : body;
      }
      current = reference.from();
      last = textOf(build, current).lineAt(reference.offset());
    }
    return null;
  }

  private static @Nullable Breakpoint at(TexBuild build, Path file, int line, boolean opensBody) {
    Map<Path, String> prefixes = new LinkedHashMap<>();
    Path current = file;
    for (int last = line; !prefixes.containsKey(current); ) {
      String raw = build.raw(current);
      int end = last < 0 ? -1 : startOf(raw, last + 1);
      if (end < 0 && current.equals(file)) {
        return null;
      }
      prefixes.put(current, end < 0 ? raw : raw.substring(0, end));
      Reference reference = build.outline().referenceTo(current).orElse(null);
      if (reference != null && !current.equals(build.userPaths().source())) {
        current = reference.from();
        last =
            safeLinesOf(build, current)
                .closedFrom(textOf(build, current).lineAt(reference.offset()));
      }
    }
    // If a macro produces an included file's name, the walk through the including files does not
    // reach the main file. The engine then gets the main file's whole text at the start.
    prefixes.computeIfAbsent(build.userPaths().source(), build::raw);
    return new Breakpoint(file, line, opensBody, prefixes);
  }

  /**
   * Whether an engine that runs to {@code other} passes this breakpoint, and still has all of this
   * breakpoint's files open there.
   */
  boolean isOnTheWayTo(Breakpoint other) {
    return prefixes.entrySet().stream()
        .allMatch(
            prefix ->
                other.prefixes.getOrDefault(prefix.getKey(), "").startsWith(prefix.getValue()));
  }

  /** Returns the place as {@code name:line} for messages, with the line counted from 1. */
  public String where() {
    return FilePaths.name(file) + ":" + (line + 1);
  }

  static SafeLines safeLinesOf(TexBuild build, Path file) {
    return build.outline().scanOf(file).safeLines();
  }

  private static SourceText textOf(TexBuild build, Path file) {
    return build.outline().scanOf(file).text();
  }

  /**
   * Returns the offset at which {@code line} starts in {@code raw}, or -1 if there are fewer lines.
   */
  public static int startOf(String raw, int line) {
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
   * Returns {@code raw} with {@code command} inserted at {@code start}, which is the start of a
   * line. On a blank line it adds {@code \par}, so that the paragraph still ends there.
   */
  public static String insert(String raw, int start, String command) {
    int end = raw.indexOf('\n', start);
    boolean blank = raw.substring(start, end < 0 ? raw.length() : end).isBlank();
    return raw.substring(0, start) + (blank ? "\\par" : "") + command + " " + raw.substring(start);
  }

  /** Returns the offset at which the breakpoint's line starts in its file. */
  int offset() {
    return startOf(requireNonNull(prefixes.get(file)), line);
  }

  /**
   * Returns the {@link #prefixes} with the code that makes TeX pause.
   *
   * @param number tells this pause from the others of the same TeX
   * @param onlyJob the only job name under which TeX pauses, or null for any. A program that the
   *     document starts may run TeX on the same files under another name, as TikZ does, and that
   *     run must not pause.
   */
  Map<Path, String> initialTexts(int number, @Nullable String onlyJob) {
    String prefix = requireNonNull(prefixes.get(file));
    String code = PAUSE.formatted(number, TexProcess.marker(number));
    String pause = onlyJob == null ? code : guarded(onlyJob, code);
    int body = opensBody ? Math.max(0, TexCode.bodyStart(TexCode.live(prefix))) : 0;
    Map<Path, String> texts = new HashMap<>(prefixes);
    texts.put(
        file,
        opensBody
            ? prefix.substring(0, body) + pause + prefix.substring(body)
            : insert(prefix, offset(), pause));
    return texts;
  }

  static String guarded(String jobName, String command) {
    String name = new String(jobName.getBytes(UTF_8), ISO_8859_1);
    return "\\begingroup\\edef\\x{\\jobname}\\edef\\y{\\detokenize{%s}}\\expandafter\\endgroup\\ifx\\x\\y%s\\fi"
        .formatted(name.contains(" ") ? '"' + name + '"' : name, command);
  }
}
