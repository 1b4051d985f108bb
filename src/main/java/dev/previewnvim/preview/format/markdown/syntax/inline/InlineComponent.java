package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.markdown.syntax.JsxTag;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Parses an MDX or Vue component's tag within a paragraph, and hides the tag. */
public final class InlineComponent extends InlineSyntax {
  private static final Pattern NAME = Pattern.compile("</?([A-Za-z][\\w.]*+)?(?=[\\s/>])");

  public InlineComponent() {
    super('<');
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    MatchResult name = take(scanner, NAME);
    if (name == null || (name.group(1) == null && scanner.peek() != '>')) {
      return null;
    }
    // A lower-case tag is left to the HTML parser, unless one of its attributes is JavaScript.
    boolean isComponent = name.group(1) == null || Ascii.isUpperCase(name.group(1).charAt(0));
    JsxTag tag = new JsxTag();
    char previous = ' ';
    for (int read = 0; scanner.hasNext() && read < 4 * MAX_LOOKAHEAD; read++) {
      char next = scanner.peek();
      scanner.next();
      isComponent |= previous == '=' && next == '{';
      previous = next;
      if (tag.endsAt(next)) {
        return isComponent ? InlineElement.nothing() : null;
      }
    }
    return null;
  }
}
