package dev.previewnvim.preview.sourcemap.synctex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parts of the format that the engines here do not write, and damaged files. */
class SyncTexTest {
  private static final Path FOLDER = FilePaths.real(Path.of("/nowhere"));
  private static final Path SOURCE = FOLDER.resolve("a.tex");

  /** With a unit of this many scaled points, the numbers in a record are PDF points. */
  private static final String HEAD = "SyncTeX Version:1\nInput:1:./a.tex\nUnit:65782\n";

  private static final String PAGE = "{1\n[1,9:0,800:600,800,0\n(1,3:100,200:50,8,2\n)\n]\n}1\n";

  private static SyncTex read(String text) {
    return new SyncTex(text.getBytes(UTF_8), FOLDER);
  }

  private static void assertThirdLineAt(SyncTex index, double... edges) {
    assertThat(index.rowsOf(SOURCE, 2))
        .singleElement()
        .satisfies(
            row ->
                assertThat(new double[] {row.left(), row.top(), row.right(), row.bottom()})
                    .containsExactly(edges, within(0.01)));
  }

  @Test
  void readsBothLineEndings() {
    assertThirdLineAt(read(HEAD + PAGE), 100, 192, 150, 202);
    assertThirdLineAt(read((HEAD + PAGE).replace("\n", "\r\n")), 100, 192, 150, 202);
  }

  @Test
  void appliesMagnificationAndOffsets() {
    String settings = "Magnification:2000\nX Offset:72\nY Offset:36\n";
    assertThirdLineAt(read(HEAD + settings + PAGE), 272, 420, 372, 440);
  }

  @Test
  void readsColumnsAndARepeatedHeight() {
    String page = "{1\n[1,9:0,200:600,800,0\n(1,3,17:100,=:50,8,2\n)\n]\n}1\n";
    assertThirdLineAt(read(HEAD + page), 100, 192, 150, 202);
  }

  @Test
  void leavesOutFormsWhosePositionsAreTheirOwn() {
    String form = "<4\n(1,3:0,0:500,8,2\n)\n>\n";
    assertThirdLineAt(read(HEAD + PAGE.replace("(1,3", form + "(1,3")), 100, 192, 150, 202);
  }

  /** pdfTeX writes such boxes for the shadings and shadows of the next slide. */
  @Test
  void leavesOutBoxesBetweenPages() {
    SyncTex index = read(HEAD + PAGE + "(1,20:0,8:500,8,0\n)\n");
    assertThat(index.stretches().around(SOURCE, 19)).isEmpty();
  }

  @Test
  @Tag("posix")
  void findsAFileWhoseExtensionWasLeftOut(@TempDir Path folder) throws IOException {
    Path chapter = Files.createFile(folder.resolve("a: b.tex")).toRealPath();
    SyncTex index = read(HEAD.replace("./a.tex", folder + "/a: b") + PAGE);
    assertThat(index.placeAt(1, 120, 198, true)).contains(new Place(chapter, 2, 0));
  }

  @Test
  void keepsTheStartOfATruncatedArchive() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(archive)) {
      zip.write((HEAD + PAGE + "!1\n".repeat(100_000)).getBytes(UTF_8));
    }
    byte[] cut = Arrays.copyOf(archive.toByteArray(), archive.size() - 20);
    assertThirdLineAt(new SyncTex(cut, FOLDER), 100, 192, 150, 202);
  }

  @Property
  void damageNeverYieldsAnImpossiblePlace(
      @ForAll @IntRange(max = 90) int at,
      @ForAll
          @StringLength(max = 40)
          @Chars({
            '(', ')', '[', ']', '{', '<', 'k', 'x', 'I', '0', '1', '9', ',', ':', '-', '\n', '\0'
          })
          String damage) {
    SyncTex index = read(new StringBuilder(HEAD + PAGE).insert(at, damage).toString());
    List<Area> rows = index.rowsNear(SOURCE, 0, SourceText.of(""));
    assertThat(rows).allMatch(row -> row.page() > 0 && row.width() > 0 && row.height() > 0);
    assertThat(index.placeAt(1, 0, 0, false).stream()).allMatch(place -> place.line() >= 0);
  }
}
