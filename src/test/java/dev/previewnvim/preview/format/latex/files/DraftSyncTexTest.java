package dev.previewnvim.preview.format.latex.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.ShiftingMap;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.result.SplicedMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.sourcemap.PdfMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Jumps while quick pages are shown. A document is given as its pages, and each word of a page
 * stands for a source line.
 */
class DraftSyncTexTest {
  private static final String[] WHOLE = {"a b", "c d", "e f", "g h", "i j", "k l"};

  private Path chapter;
  private JobPaths user;
  private JobPaths work;
  private SourceMap whole;
  private String present;

  @BeforeEach
  void buildTheWhole(@TempDir Path temporary) throws IOException {
    user = pathsIn(temporary.toRealPath().resolve("user"));
    work = pathsIn(temporary.toRealPath().resolve("work"));
    chapter = Files.writeString(user.folder().resolve("chapter.tex"), "");
    write(user, WHOLE);
    Sources sources = sourcesOf(WHOLE);
    whole = shifting(new PdfMap(user.pdf(), user.source(), Set.of(chapter), sources), sources);
  }

  private static JobPaths pathsIn(Path folder) throws IOException {
    Files.createDirectory(folder);
    return new JobPaths(folder.resolve("main.tex"), folder, folder, folder, "main");
  }

  private static String textOf(String... pages) {
    return Arrays.stream(String.join(" ", pages).split(" "))
        .distinct()
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private Sources sourcesOf(String... pages) {
    return new Sources(Map.of(chapter, textOf(pages)));
  }

  private SourceMap shifting(SourceMap map, Sources sources) {
    return new ShiftingMap(map, sources, file -> Optional.of(SourceText.of(present)));
  }

  /** Writes a SyncTeX file, in which a line that starts with % prints nothing. */
  private static String write(JobPaths paths, String... pages) throws IOException {
    List<String> lines = textOf(pages).lines().toList();
    StringBuilder text = new StringBuilder("SyncTeX Version:1\nInput:1:main.tex\nUnit:65782\n");
    text.append("Content:\nInput:2:chapter.tex\n");
    for (int page = 1; page <= pages.length; page++) {
      text.append("!9\n{%d\n[2,99:0,800:500,800,0\n".formatted(page));
      int y = 0;
      for (String word : pages[page - 1].split(" ", -1)) {
        if (!word.startsWith("%")) {
          y += 100;
          String at = "2," + (lines.indexOf(word) + 1);
          text.append("(%s:0,%d:400,10,0\ng%1$s:200,%2$d\n)\n".formatted(at, y));
        }
      }
      text.append("]\n!9\n}%d\n".formatted(page));
    }
    Files.writeString(paths.file("synctex"), text);
    return text.toString();
  }

  private Draft draft(DraftSyncTex pause, int first, int count, Sources sources) {
    return pause.draftOf(
        new Splice(new byte[0], first, count),
        work,
        file -> user.folder().resolve(work.folder().relativize(file)),
        user,
        sources);
  }

  /** Returns the map of a draft that shows the pages from {@code first} to page 4. */
  private SourceMap spliced(DraftSyncTex pause, int first, String... pages) throws IOException {
    write(work, Arrays.copyOf(pages, 4));
    present = textOf(pages);
    Sources sources = sourcesOf(pages);
    Draft draft = draft(pause, first, 5 - first, sources);
    Files.writeString(work.file("synctex"), "overwritten by the next draft");
    return new SplicedMap(whole, draft.map(), shifting(draft.map(), sources));
  }

  private int pageOf(SourceMap map, String word) {
    Place place = new Place(chapter, present.lines().toList().indexOf(word), 0);
    Target.OnPages target = (Target.OnPages) map.toOutput(place).orElseThrow();
    Area focus = target.areas().get(target.focus());
    return focus.page();
  }

  private String wordAt(SourceMap map, int page, int row) {
    Point click = new Point.OnPage(page, 6, 100, 100 * row - 5, false, "", "");
    Place place = map.toSource(click).orElseThrow();
    assertThat(place.file()).isEqualTo(chapter);
    return present.lines().toList().get(place.line());
  }

  @Test
  void theDraftMapsItsOwnPagesAndTheWholeBuildAllOthersAfterFurtherEdits() throws IOException {
    String[] edited = {"a b", "c d", "e new", "newer % f", "g h", "i j", "k l"};
    String file = write(work, edited);
    // The offsets are: none, the end of a page, and the middle of the record that ends the next.
    for (int offset : new int[] {0, file.indexOf("}2\n") + 3, file.indexOf("}3\n") + 2}) {
      SourceMap map = spliced(new DraftSyncTex(offset), 1, edited);
      present = "typed\nsince\n" + present;
      assertThat(List.of("a", "d", "new", "newer", "%", "f", "i", "l"))
          .map(word -> pageOf(map, word))
          .containsExactly(1, 2, 3, 4, 4, 4, 5, 6);
      // This line has been pushed off the quick pages, and is shown nowhere.
      assertThat(pageOf(map, "h")).isEqualTo(4);
      assertThat(
              List.of(wordAt(map, 2, 1), wordAt(map, 3, 2), wordAt(map, 4, 1), wordAt(map, 5, 2)))
          .containsExactly("c", "new", "newer", "j");
    }
  }

  @Test
  void thePagesBeforeThePauseAreReadOnce() throws IOException {
    int offset = write(work, WHOLE).indexOf("}2\n") + 3;
    DraftSyncTex pause = new DraftSyncTex(offset);
    assertThat(pageOf(spliced(pause, 1, WHOLE), "g")).isEqualTo(4);

    String[] edited = {"a b", "c d", "e new", "f g"};
    Files.writeString(
        work.file("synctex"), "?".repeat(offset) + write(work, edited).substring(offset));
    present = textOf(edited);
    SourceMap map = draft(pause, 1, Splice.TO_THE_END, sourcesOf(edited)).map();
    assertThat(wordAt(map, 3, 2)).isEqualTo("new");
  }

  @Test
  void aSpliceMayBeginAtALaterPageAndInsideALine() throws IOException {
    write(user, "a b", "c d", "d e", "f g");
    Sources sources = sourcesOf("a b c d e f g");
    whole = shifting(new PdfMap(user.pdf(), user.source(), Set.of(chapter), sources), sources);
    SourceMap map = spliced(new DraftSyncTex(0), 3, "a", "b c d", "d new", "e f", "g");
    assertThat(List.of("b", "d", "new", "e"))
        .map(word -> pageOf(map, word))
        .containsExactly(1, 2, 3, 4);
  }

  @Test
  void withoutAReadableFileThePagesHaveNoMap() throws IOException {
    assertThat(draft(new DraftSyncTex(0), 1, 2, sourcesOf(WHOLE)).map()).isNull();
    int length = write(work, WHOLE).length();
    assertThat(draft(new DraftSyncTex(length + 1), 1, 2, sourcesOf(WHOLE)).map()).isNull();
  }
}
