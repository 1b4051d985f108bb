package dev.previewnvim.preview.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.parser.InlineParserContext;
import org.commonmark.parser.beta.LinkInfo;
import org.commonmark.parser.beta.LinkProcessor;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/**
 * Resolves links and footnotes by label while a part of a document is parsed. The definitions may
 * lie outside that part, and may have changed, so every answer is noted to be checked later.
 */
final class References implements LinkProcessor {
  /** As in CommonMark. */
  private static final int MAX_LABEL = 999;

  /** An answer, and the index in the parsed text of the bracket that asked. */
  record Answer(int index, Definition definition) {}

  final List<Answer> answers = new ArrayList<>();
  private final Map<String, Definition> known;

  References(Map<String, Definition> known) {
    this.known = known;
  }

  @Override
  public @Nullable LinkResult process(LinkInfo link, Scanner scanner, InlineParserContext context) {
    if (link.destination() != null) {
      return LinkResult.none();
    }
    String label = link.label();
    boolean full = label != null && !label.isEmpty();
    String text = link.text(scanner);
    Definition target = ask(full ? label : text, link, context);
    if (target.exists() && !target.key().startsWith("^")) {
      return link.marker() == null
          ? LinkResult.wrapTextIn(new Link(target.url(), target.title()), scanner.position())
          : LinkResult.wrapTextIn(new Image(target.url(), target.title()), scanner.position())
              .includeMarker();
    }
    return text.startsWith("^") && ask(text, link, context).exists()
        ? LinkResult.replaceWith(new FootnoteReference(text.substring(1)), link.afterTextBracket())
        : LinkResult.none();
  }

  private Definition ask(String label, LinkInfo link, InlineParserContext context) {
    if (label.length() > MAX_LABEL) {
      return Definition.find(Map.of(), "");
    }
    boolean isNote = label.startsWith("^");
    String key = isNote ? Definition.noteKey(label.substring(1)) : Definition.key(label);
    Definition answer = Definition.find(known, key);
    if (!answer.exists()) {
      Node near =
          isNote
              ? context.getDefinition(FootnoteDefinition.class, label.substring(1))
              : context.getDefinition(LinkReferenceDefinition.class, label);
      answer = definedBy(near).orElse(answer);
    }
    answers.add(new Answer(link.openingBracket().getSourceSpans().get(0).getInputIndex(), answer));
    return answer;
  }

  static Optional<Definition> definedBy(@Nullable Node node) {
    if (node instanceof FootnoteDefinition note) {
      return Optional.of(new Definition(Definition.noteKey(note.getLabel()), true, "", null));
    }
    if (node instanceof LinkReferenceDefinition link && !link.getLabel().startsWith("^")) {
      String key = Definition.key(link.getLabel());
      return Optional.of(new Definition(key, true, link.getDestination(), link.getTitle()));
    }
    return Optional.empty();
  }
}
