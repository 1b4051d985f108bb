package dev.previewnvim.preview.format.latex.resident;

import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Numbers the characters of a document's sources in the order in which TeX reads them. Such a
 * position measures, roughly, how much there is to typeset between two places.
 */
final class ReadingOrder {
  private static final Predicate<String> INCLUDE_ONLY =
      Pattern.compile("\\\\includeonly").asPredicate();

  /**
   * The characters of {@code file} from {@code start} to {@code end}, which TeX reads at one go.
   */
  private record Segment(Path file, int start, int end, int position) {}

  private final TexBuild build;
  private final List<Segment> segments = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();
  private int length;

  ReadingOrder(TexBuild build) {
    this.build = build;
    read(build.userPaths().source());
  }

  private void read(Path file) {
    seen.add(file);
    int start = 0;
    for (Reference reference : build.outline().references()) {
      Path target = reference.target();
      if (reference.kind() == Reference.Kind.TEXT
          && reference.from().equals(file)
          && target != null
          && !seen.contains(target)) {
        add(file, start, reference.offset());
        read(target);
        start = reference.offset();
      }
    }
    add(file, start, text(file).text().length());
  }

  private void add(Path file, int start, int end) {
    segments.add(new Segment(file, start, end, length));
    length += end - start;
  }

  private SourceText text(Path file) {
    return build.outline().scanOf(file).text();
  }

  int length() {
    return length;
  }

  /** Whether the document uses {@code \includeonly}, so that TeX may not read every chapter. */
  boolean skipsChapters() {
    return build.outline().codeWith(INCLUDE_ONLY).isPresent();
  }

  /**
   * Returns the position at which {@code line} of {@code file} starts. A file whose name comes from
   * a macro counts as following all the others.
   */
  int positionOf(Path file, int line) {
    SourceText text = text(file);
    int offset = text.startOf(Math.min(line, text.lines().size() - 1));
    return segments.stream()
        .filter(segment -> segment.file.equals(file) && offset <= segment.end)
        .findFirst()
        .map(segment -> segment.position + offset - segment.start)
        .orElse(length + offset);
  }

  /** Returns the line that holds {@code position}, or the nearest line if none does. */
  Place placeAt(int position) {
    Segment last = segments.get(0);
    for (Segment segment : segments) {
      last = segment.position <= position ? segment : last;
    }
    int offset = Math.min(last.end, last.start + Math.max(0, position - last.position));
    return new Place(last.file, text(last.file).lineAt(offset), 0);
  }
}
