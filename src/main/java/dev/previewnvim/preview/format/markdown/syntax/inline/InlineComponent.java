package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.markdown.syntax.JsxTag;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** A component's tag within a paragraph, which is left out. */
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
    // An element of HTML stays one, unless its attributes are JavaScript.
    boolean isOurs = name.group(1) == null || Ascii.isUpperCase(name.group(1).charAt(0));
    JsxTag tag = new JsxTag();
    char previous = ' ';
    for (int read = 0; scanner.hasNext() && read < 4 * REACH; read++) {
      char next = scanner.peek();
      scanner.next();
      isOurs |= previous == '=' && next == '{';
      previous = next;
      if (tag.endsAt(next)) {
        return isOurs ? InlineElement.nothing() : null;
      }
    }
    return null;
  }
}
