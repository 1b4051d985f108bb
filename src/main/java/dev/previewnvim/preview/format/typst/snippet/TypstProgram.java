package dev.previewnvim.preview.format.typst.snippet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.io.Resources;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.typst.copy.TypstCopy;
import dev.previewnvim.preview.format.typst.messages.TypstPlace;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The generated sources that draw some fragments, with the origin of each of their lines. */
final class TypstProgram {
  private static final String PREFIX = ".preview-nvim-";
  private static final String LIBRARY = PREFIX + "library.typ";
  private static final String HEAD = "#import \"/" + LIBRARY + "\" as preview-nvim\n#{\n";
  private static final Supplier<String> LIBRARY_TEXT = Suppliers.memoize(TypstProgram::readLibrary);

  /**
   * What a line of a generated source belongs to: a statement or a fragment.
   *
   * @param line the line within the statement or the fragment, from 0
   */
  record Origin(TypstFaults.@Nullable Ref statement, @Nullable TypstFragment fragment, int line) {}

  /** A line of a generated source, counted from 1. */
  private record Line(String file, int number) {}

  private final TypstSurroundings surroundings;
  private final Predicate<TypstFaults.Ref> isKept;
  private final Map<Path, String> texts = new HashMap<>();
  private final Map<Line, Origin> origins = new HashMap<>();

  /**
   * Generates the sources. Each fragment's id is its index.
   *
   * @param fragments in the order of their starts
   * @param isKept tells which of the statements in force are written
   */
  TypstProgram(
      TypstSurroundings surroundings,
      List<TypstFragment> fragments,
      Predicate<TypstFaults.Ref> isKept) {
    this.surroundings = surroundings;
    this.isKept = isKept;
    Source inner = new Source(surroundings.file(), surroundings.includers().size());
    for (int id = 0; id < fragments.size(); id++) {
      TypstFragment fragment = fragments.get(id);
      inner.enter(fragment.region().scope());
      String call = "preview-nvim.snippet(" + id + ", \"" + fragment.shape() + "\", () => ";
      inner.write(call + fragment.expression() + ")", null, fragment);
    }
    String include = inner.finish();
    for (int level = surroundings.includers().size() - 1; level >= 0; level--) {
      TypstSurroundings.Includer includer = surroundings.includers().get(level);
      Source outer = new Source(includer.file(), level);
      outer.enter(includer.scope());
      outer.write(include, null, null);
      include = outer.finish();
    }
    put(surroundings.root().resolve(LIBRARY), LIBRARY_TEXT.get());
    put(main(), HEAD + include + "\npreview-nvim.report()\n}\n");
  }

  private Path main() {
    return surroundings.root().resolve(PREFIX + "main.typ");
  }

  private void put(Path file, String text) {
    // Texts are looked up by real path, but the overlay must show them where typst looks for them.
    texts.put(file, text);
    texts.put(FilePaths.real(file), text);
  }

  /** Returns the document that the generated sources make up. */
  TypstCopy copy() {
    Job job = surroundings.job();
    Job generated =
        new Job(
            main(),
            main(),
            job.with(job.sources().with(texts)).project(),
            new Layout(job.cwd(), null),
            job.settings(),
            job.options(),
            job.files(),
            job.kind(),
            Job.Trigger.TYPING);
    return new TypstCopy(generated, surroundings.inputs(), surroundings.root());
  }

  Optional<Origin> originOf(TypstPlace place) {
    return Optional.ofNullable(origins.get(new Line(nameOf(place), place.line())));
  }

  static boolean isGenerated(TypstPlace place) {
    return nameOf(place).startsWith(PREFIX);
  }

  /** Returns the name of a place's file, without its folder. */
  static String nameOf(TypstPlace place) {
    return place.file().substring(CharMatcher.anyOf("/\\").lastIndexIn(place.file()) + 1);
  }

  private static String readLibrary() {
    try {
      return Resources.toString(
          Resources.getResource(TypstProgram.class, "/typst/snippets.typ"), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The generated counterpart of one file. It is one code block, with the file's blocks in it. */
  private final class Source {
    final TypstFile file;
    final String name;
    final StringBuilder text = new StringBuilder(HEAD);

    /** The statements that have been written and are still in force, the last one first. */
    final Deque<Integer> inForce = new ArrayDeque<>();

    int lines = TypstPlace.LINE_END.countIn(HEAD);

    Source(TypstFile file, int level) {
      this.file = file;
      this.name = PREFIX + level + ".typ";
    }

    /** Closes the blocks that have ended, and writes the statements that have come into force. */
    void enter(int scope) {
      Set<Integer> wanted = new TreeSet<>();
      for (int at = scope; at >= 0; at = file.statement(at).previous()) {
        wanted.add(at);
      }
      while (!inForce.isEmpty() && !wanted.contains(inForce.peek())) {
        if (opensBlock(inForce.pop())) {
          write("}", null, null);
        }
      }
      inForce.forEach(wanted::remove);
      for (int index : wanted) {
        TypstFaults.Ref ref = new TypstFaults.Ref(file, index);
        if (isKept.test(ref)) {
          write((opensBlock(index) ? "{ " : "") + codeOf(ref), ref, null);
          inForce.push(index);
        }
      }
    }

    boolean opensBlock(int index) {
      return inForce.isEmpty()
          || file.statement(inForce.peek()).block() != file.statement(index).block();
    }

    String codeOf(TypstFaults.Ref ref) {
      String code = file.code(ref.index());
      return switch (ref.statement().kind()) {
        case TEMPLATE -> "show: preview-nvim.prune; " + code;
        case ASSIGNMENT -> "let _ = {" + code + "\n}";
        case UPDATE -> "preview-nvim.update({" + code + "\n})";
        default -> code;
      };
    }

    void write(String code, TypstFaults.@Nullable Ref statement, @Nullable TypstFragment fragment) {
      text.append(code).append('\n');
      for (int line = 0, last = TypstPlace.LINE_END.countIn(code); line <= last; line++) {
        origins.put(new Line(name, ++lines), new Origin(statement, fragment, line));
      }
    }

    /**
     * Adds the generated Typst source to the program, in the folder of the file that it stands for,
     * and returns the {@code include} expression for it.
     */
    String finish() {
      enter(-1);
      Path path = file.path.resolveSibling(name);
      if (!path.startsWith(surroundings.root())) {
        throw new Refusal(
            FilePaths.name(file.path) + " is outside the project root " + surroundings.root());
      }
      put(path, text + "}\n");
      String rooted = FilePaths.slashed(surroundings.root().relativize(path));
      return "include \"/" + rooted.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    }
  }
}
