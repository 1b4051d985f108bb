package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.sourcemap.Syntax;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Describes the parts of TeX source that are not printed: comments, macros, and the labels and file
 * names that some macros take.
 */
public final class TexSyntax implements Syntax {
  @Override
  public Set<String> extensions() {
    return TexMainSearch.EXTENSIONS;
  }

  @Override
  public Pattern markup() {
    return Pattern.compile(
        "(?<!\\\\)%.*|\\\\(?:begin|end|label|[a-zA-Z]{0,9}(?:ref|cite[a-z]?)|input|include[a-z]*"
            + "|usepackage|documentclass)(?:\\[[^]]{0,200}])?\\{[^}]{0,200}}|\\\\[a-zA-Z@]+");
  }
}
