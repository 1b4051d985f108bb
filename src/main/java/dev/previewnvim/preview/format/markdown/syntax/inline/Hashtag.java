package dev.previewnvim.preview.format.markdown.syntax.inline;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.parser.beta.Scanner;
import org.jspecify.annotations.Nullable;

/** Parses Obsidian's {@code #tag}. Digits alone do not make a tag. */
public final class Hashtag extends InlineSyntax {
  private static final Pattern TAG =
      Pattern.compile("#\\d*+[\\p{L}\\p{M}\\p{So}_/-][\\p{L}\\p{M}\\p{N}\\p{So}_/-]*+");

  public Hashtag() {
    super('#');
  }

  @Override
  @Nullable Node read(Scanner scanner) {
    MatchResult tag = followsSpace(scanner) ? take(scanner, TAG) : null;
    return tag == null
        ? null
        : new InlineElement("span", Map.of("class", "tag")).withText(tag.group());
  }
}
