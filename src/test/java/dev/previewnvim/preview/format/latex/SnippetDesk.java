package dev.previewnvim.preview.format.latex;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.support.Jobs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripperByArea;

/** Finds and draws the snippets of a project's main.tex, as the document layer does it. */
final class SnippetDesk implements AutoCloseable {
  final TexProject project;
  final SnippetConverter converter;

  SnippetDesk(TexProject project, SnippetConverter converter) {
    this.project = project;
    this.converter = converter;
  }

  Job job(String file) {
    return Jobs.forFile(project.path(file), project.job("main.tex", Job.Kind.ONCE));
  }

  List<Snippet> find(String file) {
    return converter.find(job(file)).snippets();
  }

  /** Returns the last snippet that holds {@code phrase}. */
  Snippet find(String file, String phrase) {
    return Lists.reverse(find(file)).stream()
        .filter(each -> each.source().contains(phrase))
        .findFirst()
        .orElseThrow();
  }

  Snippet select(String file, String phrase) {
    SourceText text = job(file).sources().text(project.path(file));
    int start = text.text().indexOf(phrase);
    return converter.select(
        job(file), Span.between(project.path(file), text, start, start + phrase.length()));
  }

  /** Draws the outermost snippets of a file in one batch, and describes each. */
  List<String> drawAll(String file) throws IOException {
    List<Snippet> outermost = new ArrayList<>();
    Span last = Span.nowhere(project.path(file));
    for (Snippet snippet : find(file)) {
      Span span = snippet.span();
      boolean follows =
          span.line() > last.endLine()
              || (span.line() == last.endLine() && span.column() >= last.endColumn());
      if (follows && snippet.kind() != Snippet.Kind.ON_REQUEST) {
        outermost.add(snippet);
        last = span;
      }
    }
    return converter.draw(job(file), outermost, project.runner()).stream()
        .map(SnippetDesk::describe)
        .toList();
  }

  Rendering render(String file, Snippet snippet) throws IOException {
    return converter.draw(job(file), List.of(snippet), project.runner()).get(0);
  }

  String draw(String file, Snippet snippet) throws IOException {
    return describe(render(file, snippet));
  }

  /** Returns the text in a picture without its spaces, and its warning, or else the failure. */
  static String describe(Rendering rendering) {
    if (!(rendering instanceof Rendering.PdfPart part)) {
      return "failure: " + ((Rendering.Failure) rendering).message();
    }
    try (PDDocument pdf = Loader.loadPDF(part.pdf().read())) {
      PDFTextStripperByArea stripper = new PDFTextStripperByArea();
      stripper.addRegion("", part.area());
      stripper.extractRegions(pdf.getPage(part.page() - 1));
      String text = CharMatcher.whitespace().removeFrom(stripper.getTextForRegion(""));
      return part.warning().isEmpty() ? text : text + " warning: " + part.warning();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    converter.close();
    project.close();
  }
}
