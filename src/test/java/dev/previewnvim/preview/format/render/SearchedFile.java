package dev.previewnvim.preview.format.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jsoup.Jsoup;

/** A file whose snippets a test finds and draws. */
public final class SearchedFile {
  public final RenderedFile file;
  public Set<Path> inputs = Set.of();
  private final SnippetConverter converter;
  private Job job;

  public SearchedFile(Path root, String name, Renderer renderer) {
    file = new RenderedFile(root, name, renderer);
    converter = renderer.snippets();
    job = file.job("", null);
  }

  /** Returns the snippets, after checking that each one's source is the text of its span. */
  public List<Snippet> find(String text) {
    job = file.job(text, null);
    SnippetConverter.Found found = converter.find(job);
    inputs = found.inputs();
    SourceText lines = SourceText.of(text);
    for (Snippet snippet : found.snippets()) {
      Span span = snippet.span();
      int start = lines.startOf(span.line()) + lines.charOfColumn(span.line(), span.column());
      int end =
          lines.startOf(span.endLine()) + lines.charOfColumn(span.endLine(), span.endColumn());
      assertThat(snippet.source()).isEqualTo(lines.text().substring(start, end));
    }
    return found.snippets();
  }

  public List<String> sources(String text) {
    return find(text).stream().map(Snippet::source).toList();
  }

  public List<Rendering> draw(String text) {
    return draw(find(text));
  }

  /** Draws snippets of the text that was last searched. */
  public List<Rendering> draw(List<Snippet> snippets) {
    try (Processes processes = new Processes()) {
      return converter.draw(job, snippets, new Runner(processes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the {@link #summary} of each snippet's rendering. */
  public List<String> drawn(String text) {
    return draw(text).stream().map(SearchedFile::summary).toList();
  }

  /** Returns the {@link #summary} for the range that « and » mark. */
  public String select(String marked) {
    String text = marked.replace("«", "").replace("»", "");
    job = file.job(text, null);
    Span range =
        Span.between(file.file, SourceText.of(text), marked.indexOf('«'), marked.indexOf('»') - 1);
    return summary(draw(List.of(converter.select(job, range))).get(0));
  }

  /** Returns a widget's source, a picture's file name, an SVG's words, or a failure's message. */
  public static String summary(Rendering rendering) {
    if (rendering instanceof Rendering.Widget widget) {
      return Jsoup.parse(widget.html()).text();
    } else if (rendering instanceof Rendering.PictureFile picture) {
      return "file " + FilePaths.name(picture.file());
    } else if (rendering instanceof Rendering.Image image) {
      String content = contentOf(image);
      return "image " + (image.isSvg() ? Jsoup.parse(content).select("text").text() : content);
    }
    return "failure: " + ((Rendering.Failure) rendering).message();
  }

  public static String contentOf(Rendering.Image image) {
    try {
      return image.content().asCharSource(StandardCharsets.UTF_8).read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
