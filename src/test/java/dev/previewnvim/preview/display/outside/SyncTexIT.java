package dev.previewnvim.preview.display.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our reading of real SyncTeX files, against Poppler's word positions and the synctex program. */
class SyncTexIT {
  private static final Pattern BOX =
      Pattern.compile("Page:(\\d+)\nx:.*\ny:.*\nh:(.*)\nv:(.*)\nW:(.*)\nH:(.*)");
  private static final Pattern SOURCE = Pattern.compile("Input:(.*)\nLine:(\\d+)");

  private static Sample thesis;
  private static Print print;
  private static SourceMap sync;

  @BeforeAll
  static void compile(@TempDir Path temp) throws IOException {
    Path real = Files.createDirectory(temp.resolve("thèse d'été"));
    thesis = Sample.thesis(Files.createSymbolicLink(temp.resolve("link"), real), "pdflatex");
    print = new Print(thesis);
    sync = thesis.result().sourceMap();
  }

  @Test
  void everyWordIsFoundBothWays() throws IOException {
    assertEveryWordIsFound(thesis);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xelatex", "lualatex"})
  void soItIsWithOtherEngines(String engine, @TempDir Path folder) throws IOException {
    assertEveryWordIsFound(Sample.thesis(folder, engine));
  }

  private static void assertEveryWordIsFound(Sample sample) throws IOException {
    Print printed = new Print(sample);
    SourceMap index = sample.result().sourceMap();
    assertThat(printed.landmarks()).hasSizeGreaterThan(130);
    assertSoftly(
        softly -> {
          for (Print.Landmark mark : printed.landmarks()) {
            Print.Word word = mark.word();
            softly
                .assertThat(index.toSource(printed.click(word)))
                .as("%s", word)
                .contains(mark.place());
            Target.OnPages target = targetOf(index, mark.place());
            // From the line on which a longer footnote begins, only the main text is marked.
            if (!word.text().equals("handwriting")) {
              softly.assertThat(target.areas()).as("%s", word).anyMatch(word::isIn);
            }
            softly
                .assertThat(target.areas())
                .as("%s", word)
                .anyMatch(a -> a.page() == word.area().page());
          }
        });
  }

  private static Target.OnPages targetOf(SourceMap index, Place place) {
    return (Target.OnPages) index.toOutput(place).orElseThrow();
  }

  @Test
  void forwardSearchAgreesWithTheProgram() {
    for (Place place : probes()) {
      String where =
          (place.line() + 1) + ":0:" + indexOfThesis().nameOf(place.file()).orElseThrow();
      List<Area> theirs =
          BOX.matcher(synctex("view", "-i", where, "-o", thesis.pdf().toString()))
              .results()
              .map(SyncTexIT::areaOf)
              .toList();
      Area ours = targetOf(sync, place).areas().get(0);
      // The program answers with whole rows, and we with the line's part of them.
      assertThat(theirs)
          .as("%s at %s", place, ours)
          .anyMatch(
              row ->
                  row.page() == ours.page()
                      && Math.abs(row.bottom() - ours.bottom()) < 0.01
                      && row.left() < ours.left() + 0.01
                      && row.right() > ours.right() - 0.01);
    }
  }

  @Test
  void inverseSearchAgreesWithTheProgram() {
    for (String text : PROBES) {
      Print.Word word = print.word(text);
      int page = word.area().page();
      String point = page + ":" + word.x() + ":" + word.y() + ":" + thesis.pdf();
      MatchResult theirs =
          SOURCE.matcher(synctex("edit", "-o", point)).results().findFirst().orElseThrow();
      Path file = FilePaths.real(Path.of(theirs.group(1)));
      assertThat(indexOfThesis().placeAt(page, word.x(), word.y(), false))
          .as(text)
          .contains(new Place(file, Integer.parseInt(theirs.group(2)) - 1, 0));
    }
  }

  private static final List<String> PROBES =
      List.of(
          "copper", "pulleys", "keeper", "Barnacles", "leaks", "sensor", "crystals", "disputes");

  private static List<Place> probes() {
    List<Place> places = new ArrayList<>();
    for (Print.Landmark mark : print.landmarks()) {
      if (PROBES.contains(mark.word().text())) {
        places.add(mark.place());
      }
    }
    assertThat(places).hasSameSizeAs(PROBES);
    return places;
  }

  private static SyncTex indexOfThesis() {
    return new SyncTex(SyncTex.bytesBeside(thesis.pdf()), FilePaths.folder(thesis.main()));
  }

  private static String synctex(String... arguments) {
    List<String> argv = new ArrayList<>(List.of("synctex"));
    argv.addAll(List.of(arguments));
    return TestTools.run(FilePaths.folder(thesis.main()), argv.toArray(String[]::new));
  }

  private static Area areaOf(MatchResult box) {
    double left = Double.parseDouble(box.group(2));
    double bottom = Double.parseDouble(box.group(3));
    return new Area(
        Integer.parseInt(box.group(1)),
        left,
        bottom - Double.parseDouble(box.group(5)),
        left + Double.parseDouble(box.group(4)),
        bottom);
  }

  @Test
  void theColumnChoosesTheRowOfALongLine() {
    Target.OnPages start = targetOf(sync, thesis.placeOf("chapters/harbour.tex", "Barnacles"));
    Target.OnPages end = targetOf(sync, thesis.placeOf("chapters/harbour.tex", "autumn"));
    assertThat(start.areas().get(start.focus())).matches(print.word("Barnacles")::isIn);
    assertThat(end.areas().get(end.focus())).matches(print.word("autumn")::isIn);
  }

  @Test
  void aLineThatPrintsNothingLeadsToItsNeighbour() {
    Target.OnPages comment = targetOf(sync, thesis.placeOf("chapters/harbour.tex", "% A remark"));
    assertThat(comment.areas()).anyMatch(print.word("morning")::isIn);
    Target.OnPages preamble = targetOf(sync, thesis.placeOf("main.tex", "amsmath"));
    assertThat(preamble.areas()).isNotEmpty().allMatch(area -> area.page() == 1);
  }

  @Test
  void aFormulaIsFoundBothWays() {
    for (String function : List.of("cos", "exp")) {
      Place formula = thesis.placeOf("chapters/harbour.tex", "\\" + function);
      Print.Word word = print.word(function + "(");
      assertThat(targetOf(sync, formula).areas()).as(function).anyMatch(word::isIn);
      assertThat(sync.toSource(print.click(word)).map(Place::line)).contains(formula.line());
    }
  }

  @Test
  void theContentsLeadToTheHeadingRatherThanToTheirOwnFile() {
    assertThat(print.word("Instruments").area().page()).isOne();
    assertThat(sync.toSource(print.click(print.word("Instruments"))))
        .contains(thesis.placeOf("chapters/harbour.tex", "Instruments"));
  }

  @Test
  void aSlideIsSearchedByItsTextSinceTexRecordsOnlyItsEnd(@TempDir Path folder) throws IOException {
    Sample slides = Sample.slides(folder);
    Print printed = new Print(slides);
    SourceMap index = slides.result().sourceMap();
    assertThat(printed.landmarks())
        .hasSizeGreaterThan(15)
        .allSatisfy(
            mark -> assertThat(index.toSource(printed.click(mark.word()))).contains(mark.place()));
    Target.OnPages target = targetOf(index, slides.placeOf("slides.tex", "Curlews"));
    assertThat(target.areas()).singleElement().matches(printed.word("Curlews")::isIn);
  }

  @Test
  void footnotesWithTheSameWordsAreToldApart(@TempDir Path folder) throws IOException {
    String text =
        """
        \\documentclass{article}\\newcommand\\filler[1]{}
        \\begin{document}
        First claim, made at some length in the main text.\\footnote{Ibid., p. 4.}
        \\filler{1}%
        Second claim, made at some length in the main text.\\footnote{Ibid., p. 4.}
        \\filler{1}%
        Third claim, made at some length in the main text.\\footnote{Ibid., p. 4.}
        \\end{document}
        """;
    Sample notes = Sample.latex(Files.writeString(folder.resolve("notes.tex"), text));
    Print printed = new Print(notes);
    SourceMap index = notes.result().sourceMap();
    List<Print.Word> ibids =
        printed.words().stream().filter(w -> w.text().contains("Ibid")).toList();
    List<String> starts = List.of("First", "Second", "Third");
    for (int i = 0; i < starts.size(); i++) {
      Place start = notes.placeOf("notes.tex", starts.get(i));
      Print.Word note = ibids.get(i);
      assertThat(index.toSource(printed.click(note)).map(Place::line)).contains(start.line());
      // The column is in the second half of the source line, but still before the footnote.
      Target.OnPages target = targetOf(index, new Place(start.file(), start.line(), 45));
      assertThat(target.areas().get(target.focus()).top())
          .isCloseTo(printed.word(starts.get(i)).y(), within(20.0));
      assertThat(ibids)
          .filteredOn(w -> target.areas().stream().anyMatch(w::isIn))
          .containsExactly(note);
    }
  }

  @Test
  void aFileFromAnEarlierBuildIsIgnored(@TempDir Path folder) throws IOException {
    Path pdf = Files.copy(thesis.pdf(), folder.resolve("main.pdf"));
    Path index = folder.resolve("main.synctex.gz");
    Files.copy(thesis.pdf().resolveSibling("main.synctex.gz"), index);
    assertThat(SyncTex.bytesBeside(pdf)).isNotEmpty();
    Files.setLastModifiedTime(index, FileTime.fromMillis(0));
    assertThat(SyncTex.bytesBeside(pdf)).isEmpty();
  }
}
