package dev.previewnvim.preview.format.pandoc;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import java.util.List;

/** Pandoc's own Markdown, with citations wherever the document has a list of works. */
public final class PandocMarkdown extends Pandoc {
  public PandocMarkdown() {
    super("markdown");
  }

  /** Filters run in the order given, and the user's may make citations or take some away. */
  @Override
  protected List<String> lastOptions(Job job, PandocInputs scan) {
    boolean decided =
        Arguments.has(job, "--citeproc", "-C", "--natbib", "--biblatex", "--defaults", "-d")
            || Arguments.values(job, "--filter", "-F").contains("pandoc-citeproc");
    return scan.cites() && !decided ? List.of("--citeproc") : List.of();
  }
}
