package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.sourcemap.Syntax;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Describes the parts of TeX source that are not printed: comments, macros, the labels, file names,
 * colours and lengths that some macros take, and beamer's overlay specifications.
 */
public final class TexSyntax implements Syntax {
  private static final String OVERLAY = "(?:<[-+.,|:@()\\w ]{1,40}>)?";
  private static final Pattern VERBATIM =
      Pattern.compile("\\s*+\\\\begin(\\{(?:[Vv]erbatim\\*?|lstlisting|minted)})");

  @Override
  public Set<String> extensions() {
    return TexMainSearch.EXTENSIONS;
  }

  @Override
  public Pattern markup() {
    return Pattern.compile(
        "(?<!\\\\)%.*|\\\\(?:begin|end|label|[a-zA-Z]{0,9}(?:ref|cite[a-z]?)|input|include[a-z]*"
            + "|usepackage|documentclass|(?:text|cell|row)?color|colorbox|[hv]space\\*?|column)"
            + OVERLAY
            + "(?:\\[[^]]{0,200}])?\\{[^}]{0,200}}"
            + OVERLAY
            + "|\\\\[a-zA-Z@]+"
            + OVERLAY);
  }

  @Override
  public Set<Integer> verbatimLines(List<String> lines) {
    Set<Integer> verbatim = new HashSet<>();
    for (int line = 0; line < lines.size(); line++) {
      Matcher begin = VERBATIM.matcher(lines.get(line));
      if (begin.lookingAt()) {
        String end = "\\end" + begin.group(1);
        while (!lines.get(line).contains(end) && line + 1 < lines.size()) {
          if (!lines.get(++line).contains(end)) {
            verbatim.add(line);
          }
        }
      }
    }
    return verbatim;
  }
}
