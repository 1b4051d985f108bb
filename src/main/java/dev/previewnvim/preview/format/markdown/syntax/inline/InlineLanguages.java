package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.regex.Pattern;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.Node;

/** Hides the language at the start of inline code, as in pymdownx's {@code #!python print()}. */
public final class InlineLanguages extends AbstractVisitor {
  private static final Pattern LANGUAGE = Pattern.compile("\\A(?:#!|:::)[\\w#.+-]++\\s++(?=\\S)");

  private InlineLanguages() {}

  @CanIgnoreReturnValue
  public static Node removeFrom(Node document) {
    document.accept(new InlineLanguages());
    return document;
  }

  @Override
  public void visit(Code code) {
    code.setLiteral(LANGUAGE.matcher(code.getLiteral()).replaceFirst(""));
  }
}
