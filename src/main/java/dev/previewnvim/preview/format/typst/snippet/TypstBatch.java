package dev.previewnvim.preview.format.typst.snippet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.io.ByteSource;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.format.typst.copy.TimedTypst;
import dev.previewnvim.preview.format.typst.markup.TypstStatement;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Draws the fragments of one job, in one compile if nothing is broken. After a failed compile it
 * takes out the fragments that typst's errors name, or else the statement that fails even with
 * blank fragments, and compiles again. If neither is found, it draws the fragments one by one.
 */
final class TypstBatch {
  /** Matches a link of {@code snippets.typ}: page, id, font size, baseline, and use of a state. */
  private static final Pattern REPORT =
      Pattern.compile("preview-snippet:(\\d{1,9}),(\\d{1,9}),(\\d{1,9}),(\\d{1,9}),([01])");

  /** The links give lengths in thousandths of a point. */
  private static final double UNITS_PER_POINT = 1000;

  /** The pages of a compile by the fragments' ids, or its errors. */
  private record Run(List<Rendering.PdfPart> pages, List<TypstDiagnosis> errors) {}

  private final TypstSurroundings surroundings;
  private final TypstFaults faults;
  private final TimedTypst typst;
  private final Duration limit;
  private final Runner runner;
  private final Map<TypstFragment, Rendering> done = new HashMap<>();

  TypstBatch(
      TypstSurroundings surroundings,
      TypstFaults faults,
      TimedTypst typst,
      Duration limit,
      Runner runner) {
    this.surroundings = surroundings;
    this.faults = faults;
    this.typst = typst;
    this.limit = limit;
    this.runner = runner;
  }

  List<Rendering> draw(List<TypstFragment> fragments) throws IOException {
    drawTogether(fragments.stream().filter(TypstFragment::isWhole).toList());
    for (TypstFragment fragment : fragments) {
      drawTogether(List.of(fragment));
    }
    return fragments.stream().map(fragment -> requireNonNull(done.get(fragment))).toList();
  }

  /**
   * Draws the fragments in one compile. If there are several and typst's error does not show which
   * has failed, they are left for the caller to draw one by one.
   */
  private void drawTogether(List<TypstFragment> fragments) throws IOException {
    for (List<TypstFragment> left = pending(fragments); !left.isEmpty(); left = pending(left)) {
      Set<TypstFaults.Ref> statements = soundStatements(left);
      Run run = compile(left, statements);
      if (run.errors().isEmpty()) {
        Streams.forEachPair(left.stream(), run.pages().stream(), this::succeed);
      } else if (!failNamed(run.errors()) && !blameContext(left, statements)) {
        if (left.size() == 1) {
          fail(left.get(0), run.errors().get(0).message());
        }
        return;
      }
    }
  }

  /** Fails the fragments that use a broken definition, and returns those that are yet to draw. */
  private List<TypstFragment> pending(List<TypstFragment> fragments) {
    for (TypstFragment fragment : fragments) {
      if (!done.containsKey(fragment)) {
        faults.preventing(fragment).ifPresent(message -> fail(fragment, message));
      }
    }
    return fragments.stream().filter(fragment -> !done.containsKey(fragment)).toList();
  }

  private Set<TypstFaults.Ref> soundStatements(List<TypstFragment> fragments) {
    return fragments.stream()
        .flatMap(faults::neededBy)
        .filter(ref -> faults.of(ref).isEmpty())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Fails the fragments that the errors name, and returns whether there were any. */
  private boolean failNamed(List<TypstDiagnosis> errors) {
    int before = done.size();
    for (TypstDiagnosis error : errors) {
      TypstFragment fragment = error.fragment();
      if (fragment != null) {
        fail(fragment, explain(error, surroundings.file(), fragment.region().scope()));
      }
    }
    return done.size() > before;
  }

  /** Returns the error's message, or the error of the import that would have defined its name. */
  private String explain(TypstDiagnosis error, TypstFile file, int scope) {
    return error.isUnknownVariable()
        ? faults.ofImports(file, scope).orElse(error.message())
        : error.message();
  }

  /**
   * Checks whether an error lies in the statements, by compiling them with blank fragments. Returns
   * true if it has marked a statement as broken or has failed all fragments.
   */
  private boolean blameContext(List<TypstFragment> fragments, Set<TypstFaults.Ref> statements)
      throws IOException {
    List<TypstFragment> blanks = fragments.stream().map(TypstFragment::blank).toList();
    TypstDiagnosis error = Iterables.getFirst(compile(blanks, statements).errors(), null);
    if (error == null) {
      return false;
    }
    TypstFaults.Ref named = error.statement();
    if (named != null) {
      faults.add(named, explain(error, named.file(), named.statement().previous()));
    } else if (!blameTemplate(blanks, statements, error)) {
      if (fragments.size() > 1 && compile(blanks, soundStatements(blanks)).errors().isEmpty()) {
        // The cause is a definition, such as an endless one, which not all fragments need.
        return false;
      }
      fragments.forEach(fragment -> fail(fragment, error.message()));
    }
    return true;
  }

  /**
   * Takes out templates from the last one back until the compile succeeds, and marks the one that
   * was taken out last as broken. Typst does not trace an error in a template to its show rule.
   */
  private boolean blameTemplate(
      List<TypstFragment> blanks, Set<TypstFaults.Ref> statements, TypstDiagnosis error)
      throws IOException {
    Set<TypstFaults.Ref> kept = new HashSet<>(statements);
    TypstDiagnosis last = error;
    for (TypstFaults.Ref ref : Lists.reverse(List.copyOf(statements))) {
      if (ref.statement().kind() == TypstStatement.Kind.TEMPLATE) {
        kept.remove(ref);
        List<TypstDiagnosis> errors = compile(blanks, kept).errors();
        if (errors.isEmpty() || errors.get(0).statement() != null) {
          faults.add(ref, last.message() + " (in the template at " + ref.where() + ")");
          return true;
        }
        last = errors.get(0);
      }
    }
    return false;
  }

  private Run compile(List<TypstFragment> fragments, Set<TypstFaults.Ref> statements)
      throws IOException {
    TypstProgram program = new TypstProgram(surroundings, fragments, statements::contains);
    TimedTypst.Attempt attempt = typst.compile(program.copy(), limit, runner).orElse(null);
    if (attempt == null) {
      return failed("typst did not finish within " + limit.toSeconds() + " seconds");
    }
    ByteSource pdf = attempt.pdf();
    if (pdf == null) {
      return new Run(List.of(), TypstDiagnosis.parse(attempt.errors(), program));
    }
    Map<Integer, Rendering.PdfPart> pages = new TreeMap<>();
    for (Matcher link = REPORT.matcher(new String(pdf.read(), ISO_8859_1)); link.find(); ) {
      Rendering.Metrics metrics =
          new Rendering.Metrics(
              Printout.number(link, 3) / UNITS_PER_POINT,
              Printout.number(link, 4) / UNITS_PER_POINT);
      String warning = link.group(5).equals("1") ? TypstFragment.ALONE : "";
      pages.putIfAbsent(
          Printout.number(link, 2),
          new Rendering.PdfPart(pdf, Printout.number(link, 1), null, metrics, warning));
    }
    return pages.size() == fragments.size()
        ? new Run(List.copyOf(pages.values()), List.of())
        : failed("a show rule hides the snippet");
  }

  private static Run failed(String message) {
    return new Run(List.of(), List.of(TypstDiagnosis.of(message)));
  }

  private void succeed(TypstFragment fragment, Rendering.PdfPart page) {
    String warning =
        faults
            .affecting(fragment)
            .map(fault -> "drawn without a broken rule or import: " + fault)
            .orElseGet(() -> page.warning().isEmpty() ? fragment.caveat() : page.warning());
    done.put(
        fragment, new Rendering.PdfPart(page.pdf(), page.page(), null, page.metrics(), warning));
  }

  private void fail(TypstFragment fragment, String message) {
    done.putIfAbsent(fragment, new Rendering.Failure(message));
  }
}
