package dev.previewnvim.preview.format.typst;

import dev.previewnvim.preview.sourcemap.Syntax;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Matches the parts of Typst source that are not printed: comments, rules, the names of files and
 * functions, and labels.
 */
public final class TypstSyntax implements Syntax {
  @Override
  public Set<String> extensions() {
    return Set.of("typ");
  }

  @Override
  public Pattern markup() {
    return Pattern.compile(
        "(?<!:)//.*|^\\s*+#(?:set|show|import|include)\\b[^\\[\"]*$|#(?:import|include|image|link"
            + "|bibliography)\\W{1,2}[^\"]{0,200}\"|[#@][\\w.-]+|<[\\w:.-]{1,80}>"
            + "|(?<![\\w-])[a-z-]++(?=\\()");
  }
}
