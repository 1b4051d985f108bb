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
 * Resolves links and footnotes by label while a part of a document is parsed. The definitions may
 * lie outside that part, and may have changed, so every answer is noted to be checked later.
 */
public final class References implements LinkProcessor {
  /** As in CommonMark. */
  private static final int MAX_LABEL = 999;

  private static final long MAX_PARAGRAPH_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** An answer, and the index in the parsed text of the bracket that asked. */
  public record Answer(int index, Definition definition) {}

  public final List<Answer> answers = new ArrayList<>();
  private final Map<String, Definition> known;
  private final int firstLine;
  private long expansion;
  private @Nullable Scanner paragraph;
  private long paragraphStarted;

  /** Takes the line of the document at which the text starts, for the sake of a refusal. */
  public References(Map<String, Definition> known, int firstLine) {
    this.known = known;
    this.firstLine = firstLine;
  }

  @Override
  public @Nullable LinkResult process(LinkInfo link, Scanner scanner, InlineParserContext context) {
    SourceSpan place = link.openingBracket().getSourceSpans().get(0);
    checkPace(scanner, place);
    if (link.destination() != null) {
      return LinkResult.none();
    }
    String text = link.text(scanner);
    String label = link.label() == null || link.label().isEmpty() ? text : link.label();
    if (label.length() <= MAX_LABEL) {
      Node near = context.getDefinition(LinkReferenceDefinition.class, label);
      Definition target = ask(Definition.key(label), near, place);
      if (target.exists()) {
        return link.marker() == null || !link.marker().getLiteral().equals("!")
            ? LinkResult.wrapTextIn(new Link(target.url(), target.title()), scanner.position())
            : LinkResult.wrapTextIn(new Image(target.url(), target.title()), scanner.position())
                .includeMarker();
      }
    }
    if (text.startsWith("^")) {
      String name = text.substring(1);
      Node near = context.getDefinition(FootnoteDefinition.class, name);
      if (ask(Definition.noteKey(name), near, place).exists()) {
        return LinkResult.replaceWith(new FootnoteReference(name), link.afterTextBracket());
      }
    }
    return LinkResult.none();
  }

  /** For each link the parser walks all brackets that are open, of which there may be a million. */
  private void checkPace(Scanner scanner, SourceSpan place) {
    if (!scanner.equals(paragraph)) {
      paragraph = scanner;
      paragraphStarted = System.nanoTime();
    } else if (System.nanoTime() - paragraphStarted > MAX_PARAGRAPH_NANOS) {
      throw new Limits.Exceeded(
          firstLine + place.getLineIndex(), "this paragraph has too many brackets to preview");
    }
  }

  /** Takes the label's definition in the parsed text itself, which serves if none is known yet. */
  private Definition ask(String key, @Nullable Node near, SourceSpan place) {
    Definition answer = Definition.find(known, key);
    if (!answer.exists()) {
      answer = definedBy(near).orElse(answer);
    }
    expansion += answer.length();
    Limits.checkExpansion(expansion, firstLine + place.getLineIndex());
    answers.add(new Answer(place.getInputIndex(), answer));
    return answer;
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
