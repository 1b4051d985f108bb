package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.result.Block;
import dev.previewnvim.preview.web.Markup;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The YAML or TOML at the top of a text.
 *
 * @param text between its marks
 * @param end the index after it, which is 0 if there is none
 */
record FrontMatter(String text, boolean isYaml, int end, int lines) {
  private static final FrontMatter NONE = new FrontMatter("", true, 0, 0);

  /** It starts with a key or a table, or else it is a rule above some text. */
  private static final Pattern METADATA =
      Pattern.compile(
          "(?:[ \\t]*+(?:#.*+)?\\n)*+(?:[\"']?[\\p{L}_$][^:=\\n]{0,60}+(?::\\s|=)|\\[[\\w.\\[\\]]++\\n|\\z)");

  /** Takes a text that ends in a newline. */
  static FrontMatter of(String text) {
    int start = text.indexOf('\n') + 1;
    String mark = text.substring(0, start).stripTrailing();
    boolean isYaml = mark.equals("---");
    for (int at = start, lines = 2; (isYaml || mark.equals("+++")) && at < text.length(); lines++) {
      int next = text.indexOf('\n', at) + 1;
      String line = text.substring(at, next).stripTrailing();
      if (line.equals(mark) || (isYaml && line.equals("..."))) {
        String metadata = text.substring(start, at);
        return METADATA.matcher(metadata).lookingAt()
            ? new FrontMatter(metadata, isYaml, next, lines)
            : NONE;
      }
      at = next;
    }
    return NONE;
  }

  Optional<Block> block() {
    if (end == 0) {
      return Optional.empty();
    }
    String fold = "<details class=\"front-matter\"><summary>Front matter</summary>";
    return Optional.of(
        new Block(0, fold + Markup.code(isYaml ? "yaml" : "toml", text, 1) + "</details>"));
  }
}
