package dev.previewnvim.preview.format.markdown.syntax.inline;

import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.footnotes.InlineFootnote;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Block;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.PostProcessor;

/** Turns each {@code ^[note]} into a reference and a footnote. */
public final class InlineNotes extends AbstractVisitor implements PostProcessor {
  private final String text;

  /**
   * Pairs of a block and the footnote definition that is to be stored, invisibly, in that block.
   */
  private final List<Map.Entry<Node, Node>> notes = new ArrayList<>();

  /** Creates a processor for the document that is parsed from {@code text}. */
  public InlineNotes(String text) {
    this.text = text;
  }

  @Override
  public Node process(Node document) {
    document.accept(this);
    notes.forEach(note -> keep(note.getKey(), note.getValue()));
    return document;
  }

  private static void keep(Node holder, Node note) {
    Attributes.on(holder)
        .ifPresentOrElse(last -> last.insertBefore(note), () -> holder.appendChild(note));
  }

  @Override
  public void visit(CustomNode node) {
    visitChildren(node);
    if (!(node instanceof InlineFootnote)) {
      return;
    }
    // Use the inline footnote's source text as its label, so that the label is the same whichever
    // part of the document is being parsed.
    StringBuilder label = new StringBuilder();
    node.getSourceSpans()
        .forEach(
            span ->
                label.append(text, span.getInputIndex(), span.getInputIndex() + span.getLength()));
    Block note = new FootnoteDefinition(label.toString());
    Block words = new Paragraph();
    note.setSourceSpans(node.getSourceSpans());
    note.appendChild(words);
    while (node.getFirstChild() != null) {
      words.appendChild(node.getFirstChild());
    }
    Node holder = node.getParent();
    while (!(holder instanceof Block)) {
      holder = holder.getParent();
    }
    node.insertBefore(new FootnoteReference(label.toString()));
    node.unlink();
    notes.add(Map.entry(holder, note));
  }
}
