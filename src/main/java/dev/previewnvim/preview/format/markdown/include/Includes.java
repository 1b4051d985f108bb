package dev.previewnvim.preview.format.markdown.include;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.markdown.dialect.Site;
import dev.previewnvim.preview.format.render.ComposedText;
import dev.previewnvim.preview.format.render.PartTexts;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Inserts included files into a text before it is parsed, as MkDocs, VitePress and mdBook do. */
public final class Includes {
  private static final int MAX_DEPTH = 20;
  private static final int MAX_INCLUSIONS = 10_000;

  private final PartTexts texts = new PartTexts();

  /**
   * Returns the text with its includes expanded. Afterwards, line numbers given to {@code pass}
   * refer to the returned text.
   */
  public String expand(String text, Site site, RenderPass pass) {
    texts.nextRender();
    if (site.appended.isEmpty()
        && Stream.of("8<", "{{", "<<<", "@include:").noneMatch(text::contains)) {
      return text;
    }
    Expansion expansion = new Expansion(site, pass);
    List<String> lines = SourceText.of(text).lines();
    expansion.copy(pass.job.file(), lines, IntStream.range(0, lines.size()).boxed().toList(), "");
    expansion.out.endLine();
    for (String name : site.appended) {
      expansion.out.writeLine("", pass.job.file(), lines.size() - 1);
      expansion.include(
          new Inclusion(0, 0, name, site.snippets, Selection.ALL, null, true),
          "",
          Span.line(pass.job.file(), lines.size() - 1));
      expansion.out.endLine();
    }
    return expansion.out.toString();
  }

  private final class Expansion {
    final ComposedText out;
    private final Site site;
    private final RenderPass pass;
    private final List<String> ancestors = new ArrayList<>();
    private int count;

    Expansion(Site site, RenderPass pass) {
      this.site = site;
      this.pass = pass;
      this.out = new ComposedText(pass);
      ancestors.add(FilePaths.real(pass.job.file()) + " " + Selection.ALL);
    }

    /**
     * Writes the {@code chosen} lines and expands their includes. Every line but the first is
     * prefixed with {@code indent}, and no newline is written after the last line.
     */
    void copy(Path file, List<String> lines, List<Integer> chosen, String indent) {
      Path folder = FilePaths.real(FilePaths.folder(file));
      IncludeSyntax syntax =
          site.dialect == Dialect.MKDOCS
              ? new Snippets(site)
              : site.dialect == Dialect.MDBOOK
                  ? new BookHelpers(folder)
                  : new ViteImports(site, folder);
      for (int i = 0; i < chosen.size(); i++) {
        int number = chosen.get(i);
        String line = lines.get(number);
        if (i > 0) {
          out.endLine();
          out.write(indent, file, number, false);
        }
        int from = 0;
        for (Inclusion next;
            (next = syntax.find(line, from).orElse(null)) != null;
            from = next.end()) {
          String before = line.substring(from, next.start());
          out.write(before, file, number, from == 0);
          boolean indents = site.dialect == Dialect.MKDOCS || next.fence() != null;
          Span place =
              new Span(
                  file,
                  number,
                  line.substring(0, next.start()).getBytes(UTF_8).length,
                  number,
                  line.substring(0, next.end()).getBytes(UTF_8).length);
          if (!next.name().isEmpty() && !include(next, indents ? indent + before : indent, place)) {
            out.write(line.substring(next.start(), next.end()), file, number, false);
          }
        }
        if (from == 0 || from < line.length()) {
          out.write(line.substring(from), file, number, from == 0);
        }
      }
    }

    /**
     * Writes an included file, and returns whether that succeeded. A failure is reported, unless
     * the inclusion is optional and its file does not exist.
     */
    @CanIgnoreReturnValue
    boolean include(Inclusion wanted, String indent, Span place) {
      try {
        Path file = locate(wanted);
        SourceText text =
            texts
                .read(file, pass)
                .orElseThrow(
                    () -> new Refusal(Files.exists(file) ? "cannot be read" : "does not exist"));
        List<Integer> chosen =
            wanted
                .selection()
                .in(text.lines(), site.dialect == Dialect.MDBOOK)
                .orElseThrow(
                    () -> new Refusal("has no part \"" + wanted.selection().region() + "\""));
        if (wanted.fence() != null) {
          listing(wanted.fence(), file, text.lines(), chosen, indent, place);
          return true;
        }
        String step = file + " " + wanted.selection();
        if (ancestors.contains(step) || ancestors.size() > MAX_DEPTH || ++count > MAX_INCLUSIONS) {
          throw new Refusal(
              ancestors.contains(step)
                  ? "includes itself"
                  : "is not included: there are too many includes");
        }
        ancestors.add(step);
        copy(
            file,
            text.lines(),
            site.dialect == Dialect.VITEPRESS ? withoutFrontMatter(text, chosen) : chosen,
            indent);
        ancestors.remove(ancestors.size() - 1);
        return true;
      } catch (Refusal e) {
        if (!wanted.isOptional() || exists(wanted)) {
          pass.add(place.problem(Severity.WARNING, wanted.name() + " " + e.getMessage()));
        }
        return false;
      }
    }

    private boolean exists(Inclusion wanted) {
      return wanted.folders().stream()
          .flatMap(folder -> FilePaths.resolve(folder, wanted.name()).stream())
          .anyMatch(file -> pass.folder.getRoot().equals(file.getRoot()) && Files.exists(file));
    }

    private Path locate(Inclusion wanted) {
      List<Path> candidates =
          wanted.folders().stream()
              .flatMap(folder -> FilePaths.resolve(folder, wanted.name()).stream())
              .filter(file -> pass.folder.getRoot().equals(file.getRoot()))
              .toList();
      Path file =
          candidates.stream()
              .filter(Files::isRegularFile)
              .findFirst()
              .or(() -> candidates.stream().findFirst())
              .map(FilePaths::real)
              .orElseThrow(() -> new Refusal("cannot be the name of a file"));
      if (pass.files.nameOf(file).isEmpty()) {
        throw new Refusal(pass.files.reasonRefused(file));
      }
      return file;
    }

    private void listing(
        String info,
        Path file,
        List<String> lines,
        List<Integer> chosen,
        String indent,
        Span place) {
      int longest =
          chosen.stream()
              .mapToInt(line -> CharMatcher.is('`').countIn(lines.get(line)))
              .max()
              .orElse(0);
      String fence = "`".repeat(Math.max(3, longest + 1));
      int margin =
          chosen.stream()
              .map(lines::get)
              .filter(line -> !line.isBlank())
              .mapToInt(line -> line.length() - line.stripLeading().length())
              .min()
              .orElse(0);
      out.writeLine(fence + info, place.file(), place.line());
      for (int line : chosen) {
        out.writeLine(
            indent + lines.get(line).substring(Math.min(margin, lines.get(line).length())),
            file,
            line);
      }
      out.write(indent + fence, place.file(), place.line(), false);
    }
  }

  private static List<Integer> withoutFrontMatter(SourceText text, List<Integer> chosen) {
    return chosen.size() < text.lines().size()
        ? chosen
        : chosen.subList(FrontMatter.of(text.text()).lines(), chosen.size());
  }
}
