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

/** Tells where a document was edited, by comparing its texts with those that were last shown. */
final class EditFinder {
  /** Of a change that is longer, only the start is of interest. */
  private static final int MAX_LINES = 60;

  /** Changed lines of a file, from 0. */
  record Edit(Path file, int first, int last) {}

  private final Map<Path, SourceText> shown = new LinkedHashMap<>();

  /** Takes the texts of a build, with those among its inputs that only macros name. */
  void accept(TexBuild build, Set<Path> inputs) {
    List<Path> files = new ArrayList<>(build.outline().code().keySet());
    inputs.stream().filter(file -> FilePaths.extension(file).equals("tex")).forEach(files::add);
    shown.clear();
    files.forEach(file -> shown.put(file, build.job().sources().text(file)));
  }

  /** Takes the texts of the same files as before. */
  void accept(TexBuild build) {
    accept(build, Set.copyOf(shown.keySet()));
  }

  /** The name by which the document knows this file, if it is one of its texts. */
  Optional<Path> nameOf(Path file) {
    Path real = FilePaths.real(file);
    return shown.keySet().stream().filter(name -> FilePaths.real(name).equals(real)).findFirst();
  }

  /** Of several, the nearest to the cursor. */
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
