package dev.previewnvim.preview.format.latex.resident;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a document was edited, by comparing its texts with the texts that were last shown.
 */
final class EditFinder {
  /** A longer change is cut to this many lines, since only its start is drafted. */
  private static final int MAX_LINES = 60;

  /** A range of changed lines in a file. Both ends are inclusive, and count from 0. */
  record Edit(Path file, int first, int last) {}

  private final Map<Path, SourceText> shown = new LinkedHashMap<>();

  /**
   * Remembers the texts of {@code build} as the ones shown.
   *
   * @param inputs the files that the build read. The TeX files among them are remembered too, since
   *     a scan of the sources misses a file whose name a macro produces.
   */
  void accept(TexBuild build, Set<Path> inputs) {
    List<Path> files = new ArrayList<>(build.outline().code().keySet());
    inputs.stream().filter(file -> FilePaths.extension(file).equals("tex")).forEach(files::add);
    shown.clear();
    files.forEach(file -> shown.put(file, build.job().sources().text(file)));
  }

  /**
   * Remembers the texts of {@code build} as the ones shown, for the files that are already known.
   */
  void accept(TexBuild build) {
    accept(build, Set.copyOf(shown.keySet()));
  }

  /**
   * Returns the path under which the document reads {@code file}, which may differ through links,
   * or empty if {@code file} is not one of the document's sources.
   */
  Optional<Path> nameOf(Path file) {
    Path real = FilePaths.real(file);
    return shown.keySet().stream().filter(name -> FilePaths.real(name).equals(real)).findFirst();
  }

  /** Returns the edit that is nearest to {@code cursor}, or empty if no text has changed. */
  Optional<Edit> find(TexBuild build, @Nullable Place cursor) {
    List<Edit> edits = new ArrayList<>();
    for (Map.Entry<Path, SourceText> old : shown.entrySet()) {
      SourceText now = build.job().sources().text(old.getKey());
      for (LineShift.Change change : LineShift.between(old.getValue(), now).changes()) {
        int first = change.newStart();
        int last = Ints.constrainToRange(change.newEnd() - 1, first, first + MAX_LINES);
        edits.add(new Edit(old.getKey(), first, last));
      }
    }
    return edits.stream().min(Comparator.comparingInt(edit -> distance(edit, cursor)));
  }

  private static int distance(Edit edit, @Nullable Place cursor) {
    return cursor != null && cursor.file().equals(edit.file())
        ? Math.abs(cursor.line() - edit.first())
        : Integer.MAX_VALUE;
  }
}
