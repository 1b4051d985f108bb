package dev.previewnvim.preview.format.markdown;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.markdown.equation.EquationParser;
import dev.previewnvim.preview.format.markdown.equation.MacroSyntax;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.format.render.Drawables;
import dev.previewnvim.preview.format.typst.FormulaBatch;
import dev.previewnvim.preview.format.typst.TypstFormulas;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * The formulas, diagrams and pictures of one parsed text. It reads the placeholders that {@link
 * Feature#SNIPPETS} makes, where the {@link Assembler} would fill them.
 */
public final class MarkdownSnippets {
  private final Assembler text;
  private final List<String> macros;
  private final String macrosDigest;
  private final PictureSnippets pictures;
  private final Supplier<FormulaBatch> typst;
  private final List<Drawable.Placed> all = new ArrayList<>();

  MarkdownSnippets(
      Assembler text, FrontMatter front, BiFunction<String, Integer, Optional<String>> attached) {
    this.text = text;
    SourceText lines = SourceText.of(text.text.text);
    this.macros = DocumentMacros.of(text, front, lines);
    this.macrosDigest = Drawable.digest(macros.toArray());
    this.pictures = new PictureSnippets(text, attached);
    this.typst =
        Suppliers.memoize(() -> new FormulaBatch(text.pass.job.options().text("preamble")));
    for (ParsedText.PlacedBlock block :
        Iterables.concat(text.text.blocks, text.text.notes.values())) {
      Placeholder previous = null;
      for (Placeholder placeholder : block.template().placeholders) {
        if (previous instanceof Placeholder.Range range) {
          int start = lines.startOf(block.line()) + range.start();
          drawable(placeholder, start)
              .ifPresent(found -> all.add(found.at(start, start + range.end() - range.start())));
        }
        previous = placeholder;
      }
    }
  }

  /** Returns the snippets, with their places in the parsed text. */
  public List<Drawable.Placed> all() {
    return all;
  }

  private Optional<Drawable> drawable(Placeholder placeholder, int index) {
    if (placeholder instanceof Placeholder.Numbered formula) {
      return tex(formula);
    } else if (placeholder instanceof Placeholder.Typeset typeset) {
      return Optional.of(typeset.formula())
          .filter(formula -> !formula.source().isBlank())
          .map(typst.get()::drawable);
    } else if (placeholder instanceof Placeholder.Figure figure) {
      return Optional.of(figure.diagram())
          .filter(diagram -> !diagram.text().isBlank())
          .map(diagram -> text.document.diagrams.drawable(diagram, text.pass));
    } else if (placeholder instanceof Placeholder.Picture picture) {
      return pictures.byUrl(picture, index);
    } else if (placeholder instanceof Placeholder.Wiki wiki) {
      return pictures.byName(wiki.link());
    }
    return Optional.empty();
  }

  private Optional<Drawable> tex(Placeholder.Numbered formula) {
    List<String> pieces = text.equations().texOf(formula);
    if (pieces.stream().allMatch(MacroSyntax::printsNothing)) {
      return Optional.empty();
    }
    boolean display = formula.equation().display();
    return Optional.of(
        new Drawable(
            display ? Snippet.Kind.DISPLAY_FORMULA : Snippet.Kind.INLINE_FORMULA,
            Drawable.digest(pieces, display, macrosDigest),
            pass -> new Rendering.Widget(EquationNumbers.elements(pieces, formula, 0), macros)));
  }

  /**
   * Returns the snippet for a range of a file.
   *
   * @param chosen the Markdown in the range
   * @param file the snippets with their places in that file
   */
  public Drawable.Placed select(String chosen, int start, int end, Drawables file) {
    ChosenFormula formula = ChosenFormula.of(chosen);
    if (!formula.missingCloser().isEmpty()) {
      return failure("the formula has no closing " + formula.missingCloser()).at(start, end);
    }
    return file.meantBy(start, end)
        .orElseGet(() -> diagramOrFormula(chosen, formula).onRequest().at(start, end));
  }

  private Drawable diagramOrFormula(String chosen, ChosenFormula formula) {
    Optional<Drawable> diagram =
        formula.isBare() ? text.document.diagrams.chosen(chosen, text.pass) : Optional.empty();
    if (diagram.isPresent()) {
      return diagram.get();
    } else if (formula.isBare() && formula.source().matches("(?s)(?:```|~~~).*")) {
      return failure("the range holds a code fence, but no whole formula or diagram");
    }
    Placeholder.Columns nowhere = new Placeholder.Columns(0, Problem.UNKNOWN, Problem.UNKNOWN);
    Placeholder placeholder =
        text.document.features.contains(Feature.TYPST_MATH)
            ? new Placeholder.Typeset(
                new TypstFormulas.Formula(formula.source().strip(), formula.display()), nowhere)
            : new Placeholder.Numbered(
                EquationParser.parse(formula.source(), formula.display()), "div", false, nowhere);
    return drawable(placeholder, 0).orElseGet(() -> failure("the formula prints nothing"));
  }

  private static Drawable failure(String message) {
    return Drawable.failure(Snippet.Kind.ON_REQUEST, message);
  }
}
