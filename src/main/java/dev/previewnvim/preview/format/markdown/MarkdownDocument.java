package dev.previewnvim.preview.format.markdown;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.format.markdown.cite.Citations;
import dev.previewnvim.preview.format.markdown.dialect.Site;
import dev.previewnvim.preview.format.markdown.include.Includes;
import dev.previewnvim.preview.format.markdown.link.LinkFinder;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.ModuleCode;
import dev.previewnvim.preview.format.render.Drawables;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.sourcecode.Diagrams;
import dev.previewnvim.preview.format.typst.TypstFormulas;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.Severity;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of a Markdown document that is kept between renders, as long as its {@link Site} (the
 * vault, manual or book that it belongs to) and its enabled syntax features stay the same.
 */
public final class MarkdownDocument {
  final Site site;
  final Set<Feature> features;
  final LinkFinder links;
  final OtherNotes others;
  final Diagrams diagrams = new Diagrams();
  private final Chunks chunks;

  // The next three fields are lazy, so that a plain document does not load their classes.
  final Supplier<TypstFormulas> formulas = Suppliers.memoize(TypstFormulas::new);
  final Supplier<Citations> citations = Suppliers.memoize(Citations::new);
  private final Supplier<Includes> includes = Suppliers.memoize(Includes::new);

  private MarkdownDocument(Site site, Set<Feature> features) {
    this.site = site;
    this.features = features;
    this.links = new LinkFinder(site);
    this.others = new OtherNotes(features);
    this.chunks = new Chunks(features);
  }

  /**
   * Returns {@code last} if it has the {@link Site} and the syntax features that apply to {@code
   * text}, or else a new document.
   *
   * @param text must end in a newline
   */
  public static MarkdownDocument of(
      @Nullable MarkdownDocument last, Site found, String text, RenderPass pass) {
    return of(last, found, text, pass, Set.of());
  }

  /** Does what {@link #of} does, for a document that is searched for snippets. */
  public static MarkdownDocument forSnippets(
      @Nullable MarkdownDocument last, Site found, String text, RenderPass pass) {
    return of(last, found, text, pass, Set.of(Feature.SNIPPETS));
  }

  private static MarkdownDocument of(
      @Nullable MarkdownDocument last,
      Site found,
      String text,
      RenderPass pass,
      Set<Feature> more) {
    String metadata = FrontMatter.of(text).text();
    Site site = found.with(metadata);
    Set<Feature> features = site.features(metadata);
    features.addAll(more);
    if (pass.job.options().text("math").equals("typst")) {
      if (pass.hasProgram("typst")) {
        features.add(Feature.TYPST_MATH);
      } else {
        pass.report(0, Severity.WARNING, "typst is not installed, so formulas are read as LaTeX");
      }
    }
    return last != null && last.site.isSameAs(site) && last.features.equals(features)
        ? last
        : new MarkdownDocument(site, features);
  }

  /**
   * Renders a notebook's cells as one document, in which each cell ends whatever it opened.
   *
   * @param cells each must end in a newline
   */
  public List<Block> renderCells(List<String> cells, RenderPass pass) {
    return parseCells(cells, pass).assemble(FrontMatter.of(""));
  }

  /**
   * Returns the snippets of a notebook's cells, with their places in the joined cells.
   *
   * @param attached returns the data URL for a picture's URL at an index, if the cell has one
   */
  public MarkdownSnippets searchCells(
      List<String> cells, BiFunction<String, Integer, Optional<String>> attached, RenderPass pass) {
    return new MarkdownSnippets(parseCells(cells, pass), FrontMatter.of(""), attached);
  }

  private Assembler parseCells(List<String> cells, RenderPass pass) {
    nextRender(pass);
    ParsedText parsed = new ParsedText(String.join("", cells), 0, chunks.updateCells(cells));
    return new Assembler(this, pass, parsed);
  }

  private void nextRender(RenderPass pass) {
    links.nextRender();
    others.nextRender();
    diagrams.nextRender();
    if (features.contains(Feature.TYPST_MATH)) {
      formulas.get().nextRender(pass.job.options().text("preamble"));
    }
  }

  public List<Block> render(String source, RenderPass pass) {
    String text = expand(source, pass);
    FrontMatter front = FrontMatter.of(text);
    return Properties.withBody(
        front, new Assembler(this, pass, new ParsedText(text, front, chunks)));
  }

  /** Returns the snippets of {@code source}, which must end in a newline. */
  Drawables search(String source, RenderPass pass) {
    String text = expand(source, pass);
    FrontMatter front = FrontMatter.of(text);
    Assembler parsed = new Assembler(this, pass, new ParsedText(text, front, chunks));
    MarkdownSnippets found = new MarkdownSnippets(parsed, front, (url, index) -> Optional.empty());
    return new FileSnippets(found, source, text, pass);
  }

  /** Starts a render, and returns the text that the dialect's tool would parse. */
  private String expand(String source, RenderPass pass) {
    nextRender(pass);
    return switch (site.dialect) {
      case MKDOCS, VITEPRESS, MDBOOK -> includes.get().expand(source, site, pass);
      case DOCUSAURUS -> ModuleCode.removeFrom(source);
      default -> source;
    };
  }
}
