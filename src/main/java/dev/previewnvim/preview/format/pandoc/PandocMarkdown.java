package dev.previewnvim.preview.format.pandoc;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import java.util.List;

/** Pandoc's own Markdown. Citations are processed if the document has a bibliography. */
public final class PandocMarkdown extends Pandoc {
  public PandocMarkdown() {
    super("markdown");
  }

  /**
   * Adds {@code --citeproc} unless the user has chosen how to handle citations. It comes last
   * because filters run in the order given, and the user's filters may add or remove citations.
   */
  @Override
  protected List<String> lastOptions(Job job, PandocInputs scan) {
    boolean decided =
        Arguments.has(job, "--citeproc", "-C", "--natbib", "--biblatex", "--defaults", "-d")
            || Arguments.values(job, "--filter", "-F").contains("pandoc-citeproc");
    return scan.cites() && !decided ? List.of("--citeproc") : List.of();
  }
}
