package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.markdown.html.CaptionNumbers;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.inline.Citation;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Markup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the HTML blocks of one Markdown text for one render, by filling in each {@link
 * Placeholder}. The text is either the document or another Markdown file (a note) that the document
 * embeds.
 */
final class Assembler implements Function<Placeholder, String> {
  final MarkdownDocument document;
  final RenderPass pass;
  final ParsedText text;

  /** The file that the text's relative links are resolved against. */
  final Path file;

  final Embeds embeds;

  /**
   * The line number that the preview page uses for this text's first line. It is 0 for the
   * document, and the start of a reserved range for an embedded file.
   */
  private final int start;

  /** The first line of the block that is being filled, in the preview page's line numbers. */
  int line;

  private final String prefix;
  private final Footnotes footnotes;
  private final LinkWriter links = new LinkWriter(this);
  private final CaptionNumbers captions = new CaptionNumbers();
  private boolean listedWorks;
  private @Nullable EquationNumbers equations;

  /** Creates the assembler of the document's own text, as opposed to an embedded note. */
  Assembler(MarkdownDocument document, RenderPass pass, ParsedText text) {
    this(
        document,
        pass,
        text,
        pass.folder.resolve(FilePaths.name(pass.job.file())),
        new Embeds(),
        0);
  }

  Assembler(
      MarkdownDocument document,
      RenderPass pass,
      ParsedText text,
      Path file,
      Embeds embeds,
      int start) {
    this.document = document;
    this.pass = pass;
    this.text = text;
    this.file = file;
    this.embeds = embeds;
    this.start = start;
    this.prefix = start == 0 ? "" : "embed-" + start + "-";
    this.footnotes = new Footnotes(text.notes, prefix);
  }

  boolean isEmbedded() {
    return start > 0;
  }

  /** Returns all blocks of the document, except that of the front matter. */
  List<Block> assemble(FrontMatter front) {
    if (!document.features.contains(Feature.CITATIONS)) {
      return assemble(text.blocks);
    }
    List<Citation> cited =
        find(text.blocks, Placeholder.Cite.class).stream().map(Placeholder.Cite::citation).toList();
    document.citations.get().prepare(front.isYaml() ? front.text() : "", cited, pass);
    return assemble(text.blocks);
  }

  /**
   * Returns the HTML blocks for {@code parts} and for their footnotes. Each block's line is
   * converted from this text's line numbers to those of the preview page.
   */
  List<Block> assemble(List<ParsedText.PlacedBlock> parts) {
    if (document.features.contains(Feature.TYPST_MATH)) {
      document
          .formulas
          .get()
          .prepare(
              find(parts, Placeholder.Typeset.class).stream()
                  .map(Placeholder.Typeset::formula)
                  .toList(),
              pass);
    }
    List<Block> blocks = new ArrayList<>(parts.size());
    for (ParsedText.PlacedBlock part : parts) {
      blocks.add(new Block(start + part.line(), fill(part)));
    }
    String works = document.features.contains(Feature.CITATIONS) ? works() : "";
    if (!works.isEmpty()) {
      blocks.add(new Block(text.lines, works));
    }
    for (Block note : footnotes.blocks(this::fill)) {
      blocks.add(new Block(start + note.line(), note.html()));
    }
    return blocks;
  }

  private <T> List<T> find(List<ParsedText.PlacedBlock> parts, Class<T> kind) {
    return Stream.concat(parts.stream(), text.notes.values().stream())
        .flatMap(part -> part.template().placeholders.stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  private String fill(ParsedText.PlacedBlock part) {
    line = start + part.line();
    return part.template().fill(this);
  }

  @Override
  public String apply(Placeholder placeholder) {
    if (placeholder instanceof Placeholder.Anchor heading) {
      return isEmbedded() ? prefix + text.headings.idOf(heading) : text.headings.idOf(heading);
    } else if (placeholder instanceof Placeholder.Address address) {
      return links.url(address);
    } else if (placeholder instanceof Placeholder.LinkClass link) {
      return links.classOf(link.address());
    } else if (placeholder instanceof Placeholder.Wiki wiki) {
      return links.wiki(wiki);
    } else if (placeholder instanceof Placeholder.Figure figure) {
      return document.diagrams.figure(figure.diagram(), line, pass);
    } else if (placeholder instanceof Placeholder.Note note) {
      return footnotes.reference(note.label());
    } else if (placeholder instanceof Placeholder.Typeset formula) {
      return TypesetMath.html(
          formula, document.formulas.get().get(formula.formula(), pass), line, pass);
    } else if (placeholder instanceof Placeholder.Numbered formula) {
      return equations().html(formula, line);
    } else if (placeholder instanceof Placeholder.Warning warning) {
      warning.at().warn(warning.message(), line, pass);
      return "";
    } else if (placeholder instanceof Placeholder.CaptionLabel label) {
      return captions.label(label.caption());
    } else if (placeholder instanceof Placeholder.Cite cite) {
      return isEmbedded()
          ? Markup.escape(cite.citation().written)
          : document.citations.get().html(cite, line, pass);
    } else if (placeholder instanceof Placeholder.Contents contents) {
      return isEmbedded() ? "" : text.headings.contents(contents.line());
    }
    return document.features.contains(Feature.CITATIONS) ? works() : "";
  }

  EquationNumbers equations() {
    if (equations == null) {
      List<Placeholder.Numbered> formulas = find(text.blocks, Placeholder.Numbered.class);
      equations = new EquationNumbers(formulas, prefix, this::isLeftToLatex, pass);
    }
    return equations;
  }

  /** Whether a document for pandoc gives {@code label} to a figure, a table or a heading. */
  private boolean isLeftToLatex(String label) {
    return document.site.dialect == Dialect.PANDOC
        && Pattern.compile("(?:\\\\label\\{|[{ ]#)" + Pattern.quote(label) + "[} ]")
            .matcher(pass.job.sources().text(pass.job.file()).text())
            .find();
  }

  /**
   * Returns the list of cited works on the first call, and an empty string on later calls and in an
   * embedded note. The list thus appears where the document asks for it, or else at the end.
   */
  private String works() {
    boolean shouldList = !listedWorks && !isEmbedded();
    listedWorks = true;
    return shouldList ? document.citations.get().works() : "";
  }
}
