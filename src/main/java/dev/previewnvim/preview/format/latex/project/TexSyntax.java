package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.sourcemap.Syntax;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Describes the parts of TeX source that are not printed: comments, macros, the labels and file
 * names that some macros take, and beamer's overlay specifications.
 */
public final class TexSyntax implements Syntax {
  private static final String OVERLAY = "(?:<[-+.,|:@()\\w ]{1,40}>)?";

  @Override
  public Set<String> extensions() {
    return TexMainSearch.EXTENSIONS;
  }

  @Override
  public Pattern markup() {
    return Pattern.compile(
        "(?<!\\\\)%.*|\\\\(?:begin|end|label|[a-zA-Z]{0,9}(?:ref|cite[a-z]?)|input|include[a-z]*"
            + "|usepackage|documentclass)"
            + OVERLAY
            + "(?:\\[[^]]{0,200}])?\\{[^}]{0,200}}"
            + OVERLAY
            + "|\\\\[a-zA-Z@]+"
            + OVERLAY);
  }
}
