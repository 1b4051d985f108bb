package dev.previewnvim.preview.format.markdown.syntax;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.source.SourceText;
import java.util.regex.Pattern;

/**
 * Removes MDX's import and export statements, which show nothing. This happens before parsing,
 * because the parser has no hook for a block that starts with a letter.
 */
public final class ModuleCode {
  private static final Pattern START =
      Pattern.compile(
          "import\\s++(?:['\"{*]|[\\w$]++\\s*+(?:,|from\\b))|export\\s++(?:[{*]|(?:const|let|var|function|default|class|async)\\b)");

  private ModuleCode() {}

  /**
   * Returns the text with those statements' lines left blank, so that line numbers stay the same.
   */
  public static String removeFrom(String text) {
    if (!text.contains("import ") && !text.contains("export ")) {
      return text;
    }
    StringBuilder kept = new StringBuilder(text.length());
    FenceTracker fences = new FenceTracker();
    boolean inCode = false;
    boolean inParagraph = false;
    int depth = 0;
    for (String line : SourceText.of(text).lines()) {
      inCode =
          inCode
              ? !line.isBlank() || depth > 0
              : !fences.readLine(line) && !inParagraph && START.matcher(line).lookingAt();
      depth =
          inCode
              ? depth
                  + CharMatcher.anyOf("{([").countIn(line)
                  - CharMatcher.anyOf("})]").countIn(line)
              : 0;
      inParagraph = !line.isBlank() && !line.startsWith("#") && !line.equals("---");
      kept.append(inCode ? "" : line).append('\n');
    }
    return kept.toString();
  }
}
