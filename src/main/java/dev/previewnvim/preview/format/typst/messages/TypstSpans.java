package dev.previewnvim.preview.format.typst.messages;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Converts the locations that typst prints to Neovim's line numbers and byte columns. */
final class TypstSpans {
  private static final int TAB_CELLS = 2;

  /** The first and last code point of each range of characters that are two terminal cells wide. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F,
    0xFF00, 0xFF60, 0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000,
    0x3FFFD
  };

  private final Locator locator;
  private final Map<Path, int[]> lineStarts = new HashMap<>();

  TypstSpans(Locator locator) {
    this.locator = locator;
  }

  /** Returns the span for a place, or empty if the place is not in one of the user's files. */
  Optional<Span> of(TypstPlace place) {
    if (place.packageName().isPresent()) {
      return Optional.empty();
    }
    Optional<Path> file =
        place.file().endsWith("<stdin>") ? Optional.of(locator.main()) : locator.file(place.file());
    return file.map(path -> in(path, place));
  }

  private Span in(Path file, TypstPlace place) {
    String text = locator.text(file).text();
    int[] starts = lineStarts.computeIfAbsent(file, unused -> startsOf(text));
    int start = starts[Ints.constrainToRange(place.line() - 1, 0, starts.length - 1)];
    int cell = 0;
    for (int i = 0; i < place.column() && continues(text, start); i++) {
      cell += cells(text.codePointAt(start), cell);
      start = text.offsetByCodePoints(start, 1);
    }
    if (place.cells() == 0) {
      Span span = locator.span(file, start, start);
      return Span.at(file, span.line(), span.column());
    }
    int end = start;
    if (place.endLine() > place.line()) {
      end = starts[Math.min(place.endLine(), starts.length) - 1];
      cell = 0;
    }
    for (int last = cell + place.cells(); continues(text, end); ) {
      cell += cells(text.codePointAt(end), cell);
      if (cell > last) {
        break;
      }
      end = text.offsetByCodePoints(end, 1);
    }
    return locator.span(file, start, end);
  }

  private static int[] startsOf(String text) {
    return IntStream.rangeClosed(0, text.length())
        .filter(at -> at == 0 || TypstPlace.LINE_END.matches(text.charAt(at - 1)))
        .toArray();
  }

  private static boolean continues(String text, int at) {
    return at < text.length() && !TypstPlace.LINE_END.matches(text.charAt(at));
  }

  private static int cells(int point, int cell) {
    if (point == '\t') {
      return TAB_CELLS - cell % TAB_CELLS;
    }
    int type = Character.getType(point);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    int found = Arrays.binarySearch(WIDE, point);
    return found >= 0 || found % 2 == 0 ? 2 : 1;
  }
}
