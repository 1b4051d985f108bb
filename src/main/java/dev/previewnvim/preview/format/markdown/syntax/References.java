package dev.previewnvim.preview.format.markdown.syntax;

import dev.previewnvim.preview.format.render.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkProcessor;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the labels of links and footnotes while a part of a document is parsed. The definitions
 * may lie outside that part and may have changed, so every lookup is recorded to be checked later.
 */
public final class References implements LinkProcessor {
  /** The longest label that CommonMark allows. */
  private static final int MAX_LABEL = 999;

  private static final long MAX_PARAGRAPH_NANOS = TimeUnit.SECONDS.toNanos(3);

  /**
   * One use of a link or footnote label: the offset of its opening bracket in the parsed text, and
   * the definition that was found for it.
   */
  public record Lookup(int index, Definition definition) {}

  public final List<Lookup> lookups = new ArrayList<>();
  private final Map<String, Definition> known;
  private final int firstLine;
  private long expansion;
  private @Nullable Scanner paragraph;
  private long paragraphStarted;

  /**
   * Creates a resolver for one parse.
   *
   * @param firstLine the document's line at which the text starts, used to report an exceeded limit
   */
  public References(Map<String, Definition> known, int firstLine) {
    this.known = known;
    this.firstLine = firstLine;
  }

  @Override
  public @Nullable LinkResult process(LinkInfo link, Scanner scanner, InlineParserContext context) {
    SourceSpan place = link.openingBracket().getSourceSpans().get(0);
    checkTimeLimit(scanner, place);
    if (link.destination() != null) {
      return LinkResult.none();
    }
    String text = link.text(scanner);
    String label = link.label() == null || link.label().isEmpty() ? text : link.label();
    if (label.length() <= MAX_LABEL) {
      Node local = context.getDefinition(LinkReferenceDefinition.class, label);
      Definition target = lookUp(Definition.key(label), local, place);
      if (target.exists()) {
        return link.marker() == null || !link.marker().getLiteral().equals("!")
            ? LinkResult.wrapTextIn(new Link(target.url(), target.title()), scanner.position())
            : LinkResult.wrapTextIn(new Image(target.url(), target.title()), scanner.position())
                .includeMarker();
      }
    }
    if (text.startsWith("^")) {
      String name = text.substring(1);
      Node local = context.getDefinition(FootnoteDefinition.class, name);
      if (lookUp(Definition.noteKey(name), local, place).exists()) {
        return LinkResult.replaceWith(new FootnoteReference(name), link.afterTextBracket());
      }
    }
    return LinkResult.none();
  }

  /**
   * Aborts a paragraph that takes too long to parse. For each link the parser walks all open
   * brackets, and there may be a million of them.
   */
  private void checkTimeLimit(Scanner scanner, SourceSpan place) {
    if (!scanner.equals(paragraph)) {
      paragraph = scanner;
      paragraphStarted = System.nanoTime();
    } else if (System.nanoTime() - paragraphStarted > MAX_PARAGRAPH_NANOS) {
      throw new Limits.Exceeded(
          firstLine + place.getLineIndex(), "this paragraph has too many brackets to preview");
    }
  }

  /**
   * Looks up a label and records the lookup.
   *
   * @param local the label's definition in the parsed text itself, used if no other is known yet
   */
  private Definition lookUp(String key, @Nullable Node local, SourceSpan place) {
    Definition definition = Definition.find(known, key);
    if (!definition.exists()) {
      definition = definedBy(local).orElse(definition);
    }
    expansion += definition.length();
    Limits.checkExpansion(expansion, firstLine + place.getLineIndex());
    lookups.add(new Lookup(place.getInputIndex(), definition));
    return definition;
  }

  public static Optional<Definition> definedBy(@Nullable Node node) {
    if (node instanceof FootnoteDefinition note) {
      return Optional.of(new Definition(Definition.noteKey(note.getLabel()), true, "", null));
    }
    if (node instanceof LinkReferenceDefinition link) {
      String key = Definition.key(link.getLabel());
      return Optional.of(new Definition(key, true, link.getDestination(), link.getTitle()));
    }
    return Optional.empty();
  }
}
