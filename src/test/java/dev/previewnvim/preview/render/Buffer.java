package dev.previewnvim.preview.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.process.Processes;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** A document with a renderer of its own, in a project that the test fills. */
public final class Buffer {
  public final Path file;
  public final Map<String, String> env = TestTools.env();
  public Path css;
  private final Path root;
  private final Renderer renderer;
  private Source source;
  private Draft draft;

  /** The preset goes by the name's extension. */
  public Buffer(Path root, String name) {
    this.root = FilePaths.real(root);
    this.file = this.root.resolve(name);
    this.renderer =
        Renderers.create(
            switch (FilePaths.extension(file)) {
              case "md" -> "builtin_markdown";
              case "puml" -> "builtin_plantuml";
              case "mmd" -> "builtin_mermaid";
              default -> "builtin_html";
            });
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
  public Draft render(String text) {
    try (Processes processes = new Processes()) {
      source = new Source(file, root, text, env, new Runner(processes), "auto", css);
      draft = (Draft) renderer.render(source);
      return draft;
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
    return draft.problems().stream().map(p -> (p.line() + 1) + ": " + p.message()).toList();
  }

  public String export(String text) throws IOException {
    render(text);
    return new String(renderer.export(source, draft), UTF_8);
  }

  /** A picture that is told from others by its width. */
  public static String svg(int width) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='20'/>";
  }
}
