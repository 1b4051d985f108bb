package dev.previewnvim.preview.format.render;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.format.graphviz.GraphRenderer;
import dev.previewnvim.preview.format.html.HtmlRenderer;
import dev.previewnvim.preview.format.markdown.MarkdownRenderer;
import dev.previewnvim.preview.format.mermaid.MermaidRenderer;
import dev.previewnvim.preview.format.notebook.NotebookRenderer;
import dev.previewnvim.preview.format.plantuml.PlantUmlRenderer;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Jobs;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** A document with a renderer of its own, in a project that the test fills. */
public final class RenderedFile {
  private static final Path CACHE = TestTools.PROJECT.resolve("target/render-cache");

  public final Path file;
  public final Map<String, String> env = TestTools.env();
  public final Map<String, Object> options = new HashMap<>();
  public Path css;

  /** Neovim's choice, where that is not the folder that the test fills. */
  public Path projectRoot;

  private final Path root;
  private final Renderer renderer;

  private Result last;

  /** The renderer goes by the name's extension. */
  public RenderedFile(Path root, String name) {
    this(
        root,
        name,
        switch (FilePaths.extension(Path.of(name))) {
          case "md", "mdx" -> new MarkdownRenderer();
          case "puml" -> new PlantUmlRenderer();
          case "mmd" -> new MermaidRenderer();
          case "gv" -> new GraphRenderer();
          case "ipynb" -> new NotebookRenderer();
          default -> new HtmlRenderer();
        });
  }

  public RenderedFile(Path root, String name, Renderer renderer) {
    this.root = FilePaths.real(root);
    this.file = this.root.resolve(name);
    this.renderer = renderer;
  }

  /** Writes another file, by its name from the root. */
  @CanIgnoreReturnValue
  public Path write(String name, String content) {
    try {
      Path other = root.resolve(name).normalize();
      Files.createDirectories(other.getParent());
      return Files.writeString(other, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @CanIgnoreReturnValue
  public Result render(String text) {
    return build(text, null);
  }

  /** With an output, it is exported too. */
  public Result build(String text, Path output) {
    return build(job(text, output));
  }

  /** Renders the text with its pictures embedded, as an exporter gets it. */
  public Result renderForExport(String text) {
    return build(job(text, null).forExport());
  }

  public Job job(String text, Path output) {
    Path top = projectRoot == null ? root : projectRoot;
    Project project = new Project(top, env, new Sources(Map.of(FilePaths.real(file), text)), CACHE);
    return Jobs.of(file, project, output, new Options(0, "auto", css, true, true, options));
  }

  private Result build(Job job) {
    try (Processes processes = new Processes()) {
      last = renderer.build(job, new Runner(processes));
      return last;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<Block> blocks(String text) {
    return ((Content.Blocks) render(text).content()).blocks();
  }

  public String html(String text) {
    return blocks(text).stream().map(Block::html).collect(Collectors.joining("\n"));
  }

  public Element page(String text) {
    return Jsoup.parseBodyFragment(html(text)).body();
  }

  /** Of the last render, each as its line from 1 and its message. */
  public List<String> problems() {
    return last.problems().stream().map(p -> (p.line() + 1) + ": " + p.message()).toList();
  }

  /** Of the last render, each with its file's name, its line from 1, and its columns from 0. */
  public List<String> places() {
    return last.problems().stream()
        .map(p -> p.where() + ":" + p.column() + "-" + p.endColumn() + " " + p.message())
        .toList();
  }

  public String export(String text) throws IOException {
    try (Scratch scratch = Scratch.temporary()) {
      Path page = scratch.folder().resolve("export.html");
      assertThat(build(text, page).outputs()).containsExactly(page);
      return Files.readString(page);
    }
  }

  /** A picture that is told from others by its width. */
  public static String svg(int width) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='20'/>";
  }
}
