package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.References;
import dev.previewnvim.preview.format.markdown.syntax.block.Admonition;
import dev.previewnvim.preview.format.markdown.syntax.block.ApiBlock;
import dev.previewnvim.preview.format.markdown.syntax.block.BlockComment;
import dev.previewnvim.preview.format.markdown.syntax.block.ColonFence;
import dev.previewnvim.preview.format.markdown.syntax.block.Component;
import dev.previewnvim.preview.format.markdown.syntax.block.DelimitedBlock;
import dev.previewnvim.preview.format.markdown.syntax.block.Description;
import dev.previewnvim.preview.format.markdown.syntax.block.Grouping;
import dev.previewnvim.preview.format.markdown.syntax.block.PythonLine;
import dev.previewnvim.preview.format.markdown.syntax.block.PythonLists;
import dev.previewnvim.preview.format.markdown.syntax.block.SlashFence;
import dev.previewnvim.preview.format.markdown.syntax.inline.ApiLink;
import dev.previewnvim.preview.format.markdown.syntax.inline.AttributeList;
import dev.previewnvim.preview.format.markdown.syntax.inline.BlockId;
import dev.previewnvim.preview.format.markdown.syntax.inline.Citation;
import dev.previewnvim.preview.format.markdown.syntax.inline.Hashtag;
import dev.previewnvim.preview.format.markdown.syntax.inline.HeadingComments;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineComment;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineComponent;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineLanguages;
import dev.previewnvim.preview.format.markdown.syntax.inline.InlineNotes;
import dev.previewnvim.preview.format.markdown.syntax.inline.Keys;
import dev.previewnvim.preview.format.markdown.syntax.inline.MarkedText;
import dev.previewnvim.preview.format.markdown.syntax.inline.MathSyntax;
import dev.previewnvim.preview.format.markdown.syntax.inline.Scripts;
import dev.previewnvim.preview.format.markdown.syntax.inline.ThemeIcon;
import dev.previewnvim.preview.format.markdown.syntax.inline.WikiLink;
import dev.previewnvim.preview.format.markdown.syntax.table.SurplusCells;
import dev.previewnvim.preview.format.markdown.syntax.table.TablePipes;
import dev.previewnvim.preview.format.render.Limits;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Configures the CommonMark parser for a dialect's features. */
final class Parsers {
  /** The features that can make tabs, descriptions or captions, which {@link Grouping} joins. */
  private static final Set<Feature> GROUPED =
      Set.of(Feature.PYTHON, Feature.DEFINITION_LISTS, Feature.CONTAINERS, Feature.COMPONENTS);

  private Parsers() {}

  /**
   * Parses {@code text} with a parser that is built for that text alone. The parser leaves out
   * syntax whose delimiters do not occur in the text.
   */
  static Node parse(String text, Set<Feature> features, References references) {
    Parser.Builder parser =
        Parser.builder()
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            // Allow slightly more than our nesting limit, so that our own check sees the excess and
            // the stack still cannot overflow.
            .maxOpenBlockParsers(Limits.MAX_NESTING + 10)
            .maxInlineNesting(Limits.MAX_NESTING + 10)
            .customBlockParserFactory(new DelimitedBlock.Factory());
    MathSyntax.inMarkdown(features).forEach(parser::customInlineContentParserFactory);
    boolean hasTabs = text.contains("===");
    if (hasTabs || text.contains("!!!") || text.contains("???")) {
      parser.customBlockParserFactory(
          (state, matched) -> Admonition.tryStart(state, features.contains(Feature.PYTHON)));
    }
    if (text.contains(":::")) {
      parser.customBlockParserFactory(
          new ColonFence.Factory(features.contains(Feature.CONTAINERS)));
    }
    // The order of link processors matters: the first one that accepts a bracket handles it.
    if (features.contains(Feature.WIKI)) {
      parser.linkProcessor(WikiLink::process);
    }
    parser.linkProcessor(references);
    for (Feature feature : features) {
      add(feature, parser);
    }
    parser.extensions(
        List.of(
            TablesExtension.builder().maxCells(Limits.MAX_CELLS).build(),
            StrikethroughExtension.builder()
                .requireTwoTildes(
                    features.contains(Feature.SCRIPTS) || features.contains(Feature.WIKI))
                .build(),
            TaskListItemsExtension.create(),
            FootnotesExtension.builder()
                .inlineFootnotes(features.contains(Feature.INLINE_NOTES))
                .build()));
    if (text.contains("://") || text.contains("www.") || text.indexOf('@') >= 0) {
      parser.extensions(List.of(AutolinkExtension.create()));
    }
    if (features.contains(Feature.INLINE_NOTES) && text.contains("^[")) {
      parser.postProcessor(new InlineNotes(text));
    }
    if (features.contains(Feature.MODULES)) {
      parser.postProcessor(new HeadingComments(text));
    }
    String masked = TablePipes.mask(text, features);
    Node document = parser.build().parse(masked);
    if (!masked.equals(text)) {
      TablePipes.unmask(document);
    }
    if (text.indexOf('|') >= 0) {
      SurplusCells.check(document, masked);
    }
    if (features.contains(Feature.PYTHON)) {
      new PythonLists(text, features).check(document);
    }
    if (hasTabs || !Collections.disjoint(features, GROUPED)) {
      Grouping.apply(document);
    }
    return document;
  }

  private static void add(Feature feature, Parser.Builder parser) {
    switch (feature) {
      case WIKI ->
          parser
              .customBlockParserFactory(BlockComment.between("%%", "%%"))
              .customInlineContentParserFactory(new InlineComment("%%", "%%"))
              .customInlineContentParserFactory(new Hashtag())
              .customInlineContentParserFactory(new BlockId());
      case MARKS -> parser.customDelimiterProcessor(new MarkedText('=', "mark"));
      case INSERTS -> parser.customDelimiterProcessor(new MarkedText('^', "ins"));
      case INLINE_LANGUAGES -> parser.postProcessor(InlineLanguages::removeFrom);
      case API_REFERENCES ->
          parser.customBlockParserFactory(ApiBlock::tryStart).linkProcessor(ApiLink::process);
      case SCRIPTS -> parser.customInlineContentParserFactory(new Scripts());
      case ATTRIBUTES -> {
        AttributeList lists = new AttributeList();
        parser.customInlineContentParserFactory(lists).linkProcessor(lists).postProcessor(lists);
      }
      case DEFINITION_LISTS -> parser.customBlockParserFactory(Description::tryStart);
      case PYTHON ->
          parser
              .customBlockParserFactory(PythonLine::tryStart)
              .customBlockParserFactory(new SlashFence.Factory())
              .customInlineContentParserFactory(new ThemeIcon());
      case KEYS -> parser.customInlineContentParserFactory(new Keys());
      case COMPONENTS ->
          parser
              .customBlockParserFactory(new Component.Factory())
              .customInlineContentParserFactory(new InlineComponent());
      case MODULES ->
          parser
              .customBlockParserFactory(BlockComment.between("{/*", "*/}"))
              .customInlineContentParserFactory(new InlineComment("{/*", "*/}"));

      case CITATIONS ->
          parser
              .linkProcessor(Citation::process)
              .customInlineContentParserFactory(new Citation.InText());
      default -> {}
    }
  }
}
