package dev.previewnvim.preview.format.latex.project;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command in a source that names another file.
 *
 * @param name as the command spells it
 * @param offset where that name stands in the text of {@code from}
 * @param paths the names that TeX tries for it, in order, from the folder that it runs in
 * @param target the first of those that exists
 */
public record Reference(
    Kind kind, String name, Path from, int offset, List<String> paths, @Nullable Path target) {

  /** What is named, and the endings that TeX tries for it. */
  public enum Kind {
    TEXT(".tex", ""),
    CLASS(".cls"),
    PACKAGE(".sty"),
    DATABASE(".bib", ""),
    TERMS(".bib"),
    STYLE(".bst", ""),
    IMAGE("", ".pdf", ".png", ".jpg", ".jpeg", ".eps"),
    DATA("");

    private final ImmutableList<String> endings;

    Kind(String... endings) {
      this.endings = ImmutableList.copyOf(endings);
    }

    public List<String> names(String name) {
      boolean complete = endings.stream().anyMatch(end -> !end.isEmpty() && name.endsWith(end));
      return complete ? List.of(name) : endings.stream().map(end -> name + end).toList();
    }

    boolean isCode() {
      return this == TEXT || this == CLASS || this == PACKAGE;
    }

    /** Whether such a file mostly comes with TeX, so that its absence here means nothing. */
    public boolean isInstalled() {
      return this == CLASS || this == PACKAGE || this == STYLE;
    }
  }

  /** Whether a tool that prints this file name means the file named here. */
  public boolean names(String printed) {
    return printed.equals(name) || paths.contains(printed) || kind.names(name).contains(printed);
  }
}
