package dev.previewnvim.preview.format.latex.project;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command in a source that names another file.
 *
 * @param name the file name as the command spells it
 * @param offset the position of the name in the text of {@code from}
 * @param paths the paths that TeX tries for the name, in order, relative to its working folder
 * @param target the first of those paths that exists, or null
 */
public record Reference(
    Kind kind, String name, Path from, int offset, List<String> paths, @Nullable Path target) {

  /** The kind of file that a command names, with the extensions that TeX tries for it. */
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

    /**
     * Whether files of this kind are usually installed with TeX, so that one may well be absent
     * from the project.
     */
    public boolean isInstalled() {
      return this == CLASS || this == PACKAGE || this == STYLE;
    }
  }

  /** Whether {@code printed}, a file name in a tool's message, refers to this reference's file. */
  public boolean names(String printed) {
    return printed.equals(name) || paths.contains(printed) || kind.names(name).contains(printed);
  }
}
