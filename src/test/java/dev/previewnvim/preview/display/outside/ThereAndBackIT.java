package dev.previewnvim.preview.display.outside;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.format.typst.Typst;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A sync from each line of prose marks that line on the first page that shows it, and a click on
 * each of its words returns to the line. Poppler judges where the words are visible. A fixture
 * names the page in a comment where Poppler cannot know it: for repeated and for transparent text.
 */
class ThereAndBackIT {
  private static final Path FIXTURES = TestTools.PROJECT.resolve("src/test/resources/viewer/jumps");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");
  private static final Pattern PAGE = Pattern.compile("% page (\\d+)");

  /** Matches what the fixtures have besides prose. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "%[ ].*|\\\\(?:documentclass|usepackage|setbeamer|usebeamer|input|csname).*"
              + "|\\\\(?:begin|end)\\{[^}]*}|\\[fragile]|\\{example.out}|\\{\\w+!.*?}"
              + "|\\\\[a-z]+"
              + "|^#set.*|#\\w+(?:\\(.*?\\))?|^ *\\w+(?:\\(|: [^\\[]).*|caption:");

  /** Matches a line that is printed in two places, of which only one need be marked. */
  private static final Pattern TWO_PLACES = Pattern.compile("\\.[#\\\\]footnote|], \\[");

  private static Path folder;
  private static Sample overlays;
  private static Sample turned;

  @BeforeAll
  static void compile(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    for (Path fixture : Disk.list(FIXTURES)) {
      Files.copy(fixture, folder.resolve(FilePaths.name(fixture)));
    }
    overlays = latex("overlays");
    turned = latex("turned");
  }

  private static Sample latex(String name) {
    Path main = folder.resolve(name + ".tex");
    TestTools.run(folder, "pdflatex", "-synctex=1", name);
    return new Sample(main, folder.resolve(name + ".pdf"), Set.of(main));
  }

  @Test
  void beamerOverlays() throws IOException {
    assertThereAndBack(overlays, overlays.result().sourceMap(), overlays.main(), 50);
    assertThereAndBack(overlays, overlays.result().sourceMap(), folder.resolve("included.tex"), 2);
  }

  @Test
  void landscapePagesAndTurnedOrScaledBoxes() throws IOException {
    assertThereAndBack(turned, turned.result().sourceMap(), turned.main(), 26);
  }

  @Test
  void columnsFloatsAndFootnotes() throws IOException {
    Sample columns = latex("columns");
    assertThereAndBack(columns, columns.result().sourceMap(), columns.main(), 38);
    for (String code : List.of("grafting", "budding")) {
      Point click = new Print(columns).click(new Print(columns).word("\\usepackage{" + code));
      assertThat(columns.result().sourceMap().toSource(click).map(Place::line))
          .contains(columns.placeOf("columns.tex", code).line());
    }
  }

  @Test
  void theSameInTypst(@TempDir Path temporary) throws IOException {
    String typst = TestTools.typst("0.15").toString();
    TestProject project = new TestProject(temporary, Typst::new, typst, "compile");
    Path main = project.write("main.typ", Files.readString(FIXTURES.resolve("flipped.typ")));
    try (Processes processes = new Processes()) {
      SourceMap map = project.rebuild("main.typ", processes).sourceMap();
      assertThereAndBack(new Sample(main, project.path("main.pdf"), Set.of()), map, main, 26);
    }
  }

  @Test
  void aLineWithoutWordsGoesToItsOverlay() {
    SourceMap map = overlays.result().sourceMap();
    assertThat(areasOf(map, overlays.placeOf("overlays.tex", "\\rule{2cm}")))
        .extracting(Area::page)
        .containsOnly(33);
    assertThat(areasOf(map, overlays.placeOf("overlays.tex", "\\rule{3cm}")))
        .extracting(Area::page)
        .containsOnly(35);
  }

  @Test
  void aClickOnASlidesPictureGoesToItsLine() throws IOException {
    Print.Word above = new Print(overlays).words("Shapes").get(1);
    Point click = new Point.OnPage(33, 39, above.x(), above.y() + 25, false, "", "");
    assertThat(overlays.result().sourceMap().toSource(click))
        .contains(new Place(overlays.main(), overlays.placeOf("overlays.tex", "{2cm}").line(), 0));
  }

  @Test
  void aPictureOnALandscapePageIsFoundBothWays() {
    SourceMap map = turned.result().sourceMap();
    Place rule = turned.placeOf("turned.tex", "\\rule");
    Area area = areasOf(map, rule).get(0);
    assertThat(List.of(area.page(), (int) area.width(), (int) area.height()))
        .containsExactly(2, 141, 56);
    assertThat(map.toSource(new Point.OnPage(2, 7, area.left() + 9, area.top() + 9, false, "", "")))
        .contains(rule);
  }

  @Test
  void bothJumpsWorkInThePage() throws IOException {
    try (InPage shown = new InPage(overlays)) {
      shown.tab.holdFlashes();
      assertInPage(shown, overlays, "egrets");
      assertStaysOnTheOverlayInView(shown);
      shown.show(turned);
      shown.tab.page().locator(".pdf-total").getByText("/ 7").waitFor();
      assertInPage(shown, turned, "jetties");
    }
  }

  private static void assertStaysOnTheOverlayInView(InPage shown) throws IOException {
    Print print = new Print(overlays);
    shown.follow(overlays.placeOf("overlays.tex", "samphire"));
    shown.tab.awaitInView(print.word("samphire"));
    // The word is greyed out on the clicked overlay, so its line belongs to a later one.
    Place clicked = shown.sourceOf(print.words("Ragworms").get(0));
    double before = shown.tab.scrollTop();
    // An editor that enters another buffer first reports that buffer's old cursor.
    shown.followAndWait(overlays.placeOf("overlays.tex", "Owls"));
    shown.followAndWait(clicked);
    assertThat(shown.tab.scrollTop()).isEqualTo(before);

    Print.Word last = print.words("Mussels").get(3);
    shown.follow(overlays.placeOf("overlays.tex", "Mussels"));
    shown.tab.awaitInView(last);
    before = shown.tab.scrollTop();
    shown.followAndWait(overlays.placeOf("overlays.tex", "Lugworms"));
    assertThat(shown.tab.scrollTop()).isEqualTo(before);
    shown.sync(overlays.placeOf("overlays.tex", "Lugworms"));
    shown.tab.awaitMarked(print.word("Lugworms"), ".pdf-flash");
  }

  private static void assertInPage(InPage shown, Sample sample, String text) throws IOException {
    Print.Word word = new Print(sample).word(text);
    Place place = sample.placeOf(FilePaths.name(sample.main()), text);
    shown.sync(place);
    shown.tab.awaitMarked(word, ".pdf-flash");
    assertThat(shown.sourceOf(word)).isEqualTo(place);
  }

  private static void assertThereAndBack(Sample sample, SourceMap map, Path file, int leastLines)
      throws IOException {
    Print print = new Print(sample);
    List<String> lines = Files.readAllLines(file);
    List<Place> prose = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      if (!proseOf(lines.get(line)).isEmpty()) {
        prose.add(new Place(file, line, 0));
      }
    }
    assertThat(prose).hasSizeGreaterThanOrEqualTo(leastLines);
    assertSoftly(
        softly -> prose.forEach(at -> assertLine(softly, print, map, at, lines.get(at.line()))));
  }

  private static void assertLine(
      SoftAssertions softly, Print print, SourceMap map, Place place, String line) {
    List<String> written = proseOf(line);
    List<Area> areas = areasOf(map, place);
    List<Print.Word> marked =
        print.words().stream()
            .filter(word -> !wordsIn(word.text()).isEmpty() && areas.stream().anyMatch(word::isIn))
            .toList();
    List<String> markedText =
        marked.stream()
            .flatMap(word -> wordsIn(word.text()).stream())
            .filter(word -> !word.equals("Figure") && !word.equals("Table"))
            .toList();
    softly.assertThat(markedText).as("marked for %s", line).isNotEmpty().isSubsetOf(written);
    if (!TWO_PLACES.matcher(line).find()) {
      softly.assertThat(markedText).as("marked for %s", line).hasSameSizeAs(written);
    }
    Matcher named = PAGE.matcher(line);
    int page = named.find() ? Integer.parseInt(named.group(1)) : firstPageWith(print, written);
    softly
        .assertThat(areas.stream().map(Area::page).findFirst())
        .as("page of %s", line)
        .contains(page);
    Set<Print.Word> clicked = new LinkedHashSet<>(marked);
    written.stream().map(print::words).filter(same -> same.size() == 1).forEach(clicked::addAll);
    for (Print.Word word : clicked) {
      softly
          .assertThat(map.toSource(print.click(word)).map(at -> new Place(at.file(), at.line(), 0)))
          .as("click on %s", word.text())
          .contains(place);
    }
  }

  private static int firstPageWith(Print print, List<String> words) {
    return print.words().stream()
        .collect(
            groupingBy(
                word -> word.area().page(), TreeMap::new, mapping(Print.Word::text, toList())))
        .entrySet()
        .stream()
        .filter(page -> wordsIn(String.join(" ", page.getValue())).contains(words.get(0)))
        .filter(
            page ->
                wordsIn(String.join(" ", page.getValue())).contains(words.get(words.size() - 1)))
        .findFirst()
        .orElseThrow(() -> new AssertionError(words + " is not printed"))
        .getKey();
  }

  private static List<Area> areasOf(SourceMap map, Place place) {
    return ((Target.OnPages) map.toOutput(place).orElseThrow()).areas();
  }

  private static List<String> proseOf(String line) {
    return wordsIn(MARKUP.matcher(line).replaceAll(" "));
  }

  private static List<String> wordsIn(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }
}
