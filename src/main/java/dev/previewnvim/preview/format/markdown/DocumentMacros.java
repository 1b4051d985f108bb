package dev.previewnvim.preview.format.markdown;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.markdown.equation.Equation;
import dev.previewnvim.preview.format.markdown.equation.MacroSyntax;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.link.LinkTarget;
import dev.previewnvim.preview.format.markdown.syntax.inline.WikiLink;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.web.Markup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Collects the TeX that defines the macros of a document's snippets. As on the page, those are the
 * formulas with definitions in the text and in the notes that it embeds. The definitions that
 * pandoc finds outside formulas come before them.
 */
final class DocumentMacros {
  private static final int MAX_EMBEDS = 1000;
  private static final int MAX_DEPTH = 10;

  private final Assembler text;
  private final List<String> macros = new ArrayList<>();

  /** The notes and sections that have been read. */
  private final Set<String> embedded = new HashSet<>();

  private DocumentMacros(Assembler text) {
    this.text = text;
  }

  /** Returns the definitions in the order in which they take effect. */
  static List<String> of(Assembler text, FrontMatter front, SourceText lines) {
    DocumentMacros found = new DocumentMacros(text);
    if (front.isYaml() && Markup.definesMacros(front.text())) {
      for (Metadata.Entry entry : Metadata.of(front.text()).entries()) {
        if (entry.key().contains("header")) {
          found.macros.addAll(MacroSyntax.definitionsIn(entry.value()));
        }
      }
    }
    if (text.document.site.dialect == Dialect.PANDOC) {
      found.readParagraphs(lines);
    }
    found.read(text.text, text.text.blocks, text.file, 0);
    return List.copyOf(found.macros);
  }

  /** Reads the blocks that start with a definition, which pandoc applies to the formulas. */
  private void readParagraphs(SourceText lines) {
    List<ParsedText.PlacedBlock> blocks = text.text.blocks;
    for (int i = 0; i < blocks.size(); i++) {
      int line = blocks.get(i).line();
      if (MacroSyntax.startsWithDefinition(lines.line(line))) {
        int end =
            i + 1 < blocks.size() ? lines.startOf(blocks.get(i + 1).line()) : lines.text().length();
        macros.addAll(MacroSyntax.definitionsIn(lines.text().substring(lines.startOf(line), end)));
      }
    }
  }

  private void read(ParsedText note, List<ParsedText.PlacedBlock> blocks, Path file, int depth) {
    for (ParsedText.PlacedBlock block : Iterables.concat(blocks, note.notes.values())) {
      for (Placeholder placeholder : block.template().placeholders) {
        if (placeholder instanceof Placeholder.Numbered formula && defines(formula.equation())) {
          text.equations().texOf(formula).stream()
              .filter(Markup::definesMacros)
              .forEach(macros::add);
        } else if (placeholder instanceof Placeholder.Wiki wiki
            && wiki.link().embeds
            && !wiki.link().isMedia()
            && depth < MAX_DEPTH
            && embedded.size() < MAX_EMBEDS) {
          readEmbedded(wiki.link(), file, depth + 1);
        }
      }
    }
  }

  private static boolean defines(Equation equation) {
    for (Equation.Part part : equation.parts()) {
      if (part instanceof Equation.Tex tex && Markup.definesMacros(tex.text())) {
        return true;
      }
    }
    return false;
  }

  private void readEmbedded(WikiLink link, Path from, int depth) {
    LinkTarget target = text.document.links.byName(link.name, from, text.pass);
    if (!target.isNote()
        || target.file().equals(text.file)
        || !embedded.add(target.file() + "#" + link.place)) {
      return;
    }
    ParsedText note = text.document.others.read(target.file(), text.pass).orElse(null);
    if (note != null) {
      String heading = link.place.substring(link.place.lastIndexOf('#') + 1);
      List<ParsedText.PlacedBlock> blocks =
          link.place.isEmpty()
              ? note.blocks
              : note.idOf(link.place)
                  .or(() -> note.idOf(heading))
                  .map(note::section)
                  .orElse(List.of());
      read(note, blocks, target.file(), depth);
    }
  }
}
