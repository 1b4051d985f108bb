package dev.previewnvim.preview.display.outside;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Typst writes no SyncTeX file, so both jumps match text. */
class TypstJumpsIT {
  private static Sample report;
  private static Print print;
  private static InPage shown;

  @BeforeAll
  static void open(@TempDir Path folder) throws IOException {
    report = Sample.report(folder);
    String unprinted = "Zebras graze quietly.\n".repeat(9);
    Files.writeString(report.main(), unprinted, StandardOpenOption.APPEND);
    print = new Print(report);
    shown = new InPage(report);
  }

  @AfterAll
  static void close() {
    shown.close();
  }

  @Test
  void everyWordIsFoundInItsSource() {
    SourceMap sync = report.result().sourceMap();
    assertThat(print.landmarks()).hasSizeGreaterThan(80);
    for (Print.Landmark mark : print.landmarks()) {
      assertThat(sync.toSource(print.click(mark.word())))
          .as(mark.word().text())
          .contains(mark.place());
    }
  }

  @Test
  void bothJumpsWorkInThePage() {
    List<String> words =
        List.of(
            "growers",
            "bruising",
            "perfume",
            "canopy",
            "scion",
            "strangles",
            "farmhouse",
            "brûlée",
            "officials");
    List<Print.Landmark> marks =
        print.landmarks().stream()
            .filter(mark -> words.stream().anyMatch(mark.word().text()::startsWith))
            .toList();
    assertThat(marks).hasSameSizeAs(words);
    for (Print.Landmark mark : marks) {
      shown.sync(mark.place());
      shown.tab.awaitMarked(mark.word(), ".pdf-flash");
      assertThat(shown.sourceOf(mark.word())).isEqualTo(mark.place());
    }
  }

  @Test
  void aRepeatedSentenceIsToldApartByItsNeighbours() {
    List<String> files = List.of("main.typ", "parts/grafting.typ");
    for (int i = 0; i < files.size(); i++) {
      Place place = report.placeOf(files.get(i), "spring");
      Print.Word word = print.words("spring").get(i);
      shown.sync(place);
      shown.tab.awaitMarked(word, ".pdf-flash");
      assertThat(shown.sourceOf(word)).isEqualTo(place);
    }
  }

  @Test
  void aHeadingIsNotMistakenForItsEntryInTheOutline() {
    shown.tab.type("gg");
    shown.sync(report.placeOf("parts/grafting.typ", "Grafting"));
    shown.tab.awaitMarked(print.words("Grafting").get(1), ".pdf-flash");
  }

  @Test
  void aNearCopyGivesWayToTheRealPassageFarOff(@TempDir Path folder) throws IOException {
    String refrain = "Water the trees well and wait for the spring.\n";
    String text = refrain + "#pagebreak()\n".repeat(20) + "Finally, once again:\n" + refrain;
    Sample book = Sample.typst(Files.writeString(folder.resolve("book.typ"), text));
    try (InPage far = new InPage(book)) {
      Place last = new Place(book.main(), 22, 0);
      far.sync(last);
      // The cursor's own move may arrive second, and must not end the search.
      far.follow(last);
      far.tab.awaitMarked(new Print(book).words("spring").get(1), ".pdf-flash");
    }
  }

  @Test
  void textThatIsNotPrintedIsSaidToBeMissing() {
    Place first = report.placeOf("main.typ", "Zebras");
    shown.sync(new Place(first.file(), first.line() + 8, 0));
    assertThat(shown.tab.page().locator(".pdf-notice")).containsText("not found");
  }
}
