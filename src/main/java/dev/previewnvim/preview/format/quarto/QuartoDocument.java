package dev.previewnvim.preview.format.quarto;

import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.format.pandoc.MarkdownInputs;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Quarto document within its project: the files that it reads, its output formats, and the path
 * of its output.
 */
final class QuartoDocument {
  private static final Map<String, String> FOLDER_BY_TYPE =
      Map.of("website", "_site", "book", "_book", "manuscript", "_manuscript");
  private static final Pattern INCLUDE =
      Pattern.compile(
          "(?<!\\{)\\{\\{< *+(include|embed) ++(?:[\"']([^\"'\\n]{1,500}+)|([^\\s>#]{1,500}+))");
  private static final Pattern HTML_FORMAT =
      Pattern.compile("(?:^|-)(?:html|revealjs|dashboard)(?:$|\\+)");

  private final Path main;
  private final Sources sources;
  private final Inputs inputs = new Inputs();

  /** The document's own metadata, followed by that of its includes, its folders and its project. */
  private final List<Metadata> blocks = new ArrayList<>();

  private final @Nullable Path config;
  private final Metadata project;

  QuartoDocument(Path main, Sources sources) {
    this.main = main;
    this.sources = sources;
    config = configAbove(main);
    inputs.readParts(main, sources, (file, text) -> scan(text));
    if (config == null) {
      project = Metadata.of("");
      return;
    }
    Path top = FilePaths.folder(config);
    for (Path up = main.getParent(); up != null && up.startsWith(top); up = up.getParent()) {
      yaml(up, "_metadata").ifPresent(this::addSettings);
    }
    project = addSettings(config);
    Stream.of("_variables", "_brand").forEach(name -> yaml(top, name).ifPresent(inputs::add));
  }

  private static @Nullable Path configAbove(Path file) {
    for (Path up = file.getParent(); up != null; up = up.getParent()) {
      Optional<Path> found = yaml(up, "_quarto");
      if (found.isPresent()) {
        return found.get();
      }
    }
    return null;
  }

  private static Optional<Path> yaml(Path folder, String name) {
    return FilePaths.firstFile(List.of(folder), List.of(name + ".yml", name + ".yaml"));
  }

  /**
   * Collects the metadata and the inputs of the document or of an included file. Quarto resolves
   * names in an included file against the main document's folder.
   */
  private void scan(SourceText text) {
    Metadata block = Metadata.frontMatter(text);
    blocks.add(block);
    MarkdownInputs.scan(block, name -> resolve(main, name), inputs);
    MarkdownInputs.scan(text.text(), name -> resolve(main, name), inputs);
    for (Matcher code = INCLUDE.matcher(text.text()); code.find(); ) {
      resolve(main, code.group(code.group(2) == null ? 3 : 2))
          .ifPresent(code.group(1).equals("embed") ? inputs::add : inputs::addPart);
    }
  }

  /**
   * Reads a settings file and collects the inputs that it names. A project's settings also list its
   * other pages, which are skipped because this document does not read them.
   */
  private Metadata addSettings(Path file) {
    inputs.addText(file);
    Metadata block = Metadata.of(sources.text(file).text());
    blocks.add(block);
    MarkdownInputs.scan(
        block, name -> resolve(file, name).filter(found -> !Quarto.isSource(found)), inputs);
    return block;
  }

  private Optional<Path> resolve(Path from, String name) {
    return name.startsWith("/") && config != null
        ? Inputs.local(FilePaths.folder(config), name.substring(1))
        : Inputs.local(FilePaths.folder(from), name);
  }

  Inputs inputs() {
    return inputs;
  }

  /** Returns the project's folder, or the document's folder if there is no project. */
  Path top() {
    return FilePaths.folder(config == null ? main : config);
  }

  /** Whether the output is a page of a site, and so shares its libraries with the other pages. */
  boolean isPartOfSite() {
    return FOLDER_BY_TYPE.containsKey(project.value("project.type").orElse(""));
  }

  /**
   * Returns the first format of the document that produces the type of file that {@code result} is,
   * or else the default format for that type.
   */
  String format(Path result) {
    String extension = FilePaths.extension(result);
    boolean html = FilePaths.isHtml(result);
    return formats()
        .filter(
            format ->
                html
                    ? HTML_FORMAT.matcher(format).find()
                    : format.endsWith(extension)
                        || (extension.equals("pdf") && format.matches(".*(?:typst|beamer)")))
        .findFirst()
        .orElse(
            html ? "html" : Map.of("md", "gfm", "tex", "latex").getOrDefault(extension, extension));
  }

  private Stream<String> formats() {
    return blocks.stream()
        .flatMap(block -> block.entries().stream())
        .filter(entry -> entry.key().equals("format") || entry.key().startsWith("format."))
        .map(
            entry -> entry.key().equals("format") ? entry.value() : entry.key().split("\\.", 3)[1]);
  }

  /** Returns the path at which Quarto writes the HTML if its command line names no output. */
  Path html() {
    Path folder = FilePaths.folder(main);
    if (config != null) {
      Path top = FilePaths.folder(config);
      String type = project.value("project.type").orElse("");
      String name =
          project.value("project.output-dir").orElse(FOLDER_BY_TYPE.getOrDefault(type, ""));
      folder = Inputs.local(top, name).orElse(top).resolve(top.relativize(folder));
    }
    Path plain = folder.resolve(FilePaths.name(ResultFiles.beside(main, "html")));
    Metadata own = blocks.get(0);
    return own.value("format." + format(plain) + ".output-file")
        .or(() -> own.value("output-file"))
        .map(name -> name.endsWith(".html") ? name : name + ".html")
        .flatMap(name -> Inputs.local(FilePaths.folder(plain), name))
        .orElse(plain);
  }
}
