package dev.previewnvim.preview.format.typst.copy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Range;
import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.typst.copy.TypstDrafts.SearchResult;
import dev.previewnvim.preview.format.typst.markup.ProseStripper;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The decisions of {@link TypstDrafts}, with a fake typst and searches that end on demand. */
class TypstDraftsTest {
  /** Has the paragraph "Line N." on each even line N. */
  private static final String TEXT =
      IntStream.range(0, 300)
          .mapToObj(n -> "Line " + 2 * n + ".\n\n")
          .collect(Collectors.joining());

  private static final String FAULT = "the page comes out differently";

  private final Processes processes = new Processes();
  private final Queue<Runnable> pending = new ArrayDeque<>();
  private final FakeTypst typst = new FakeTypst();
  private final TypstDrafts drafts = new TypstDrafts(pending::add, typst, new ResidentTypst());
  private final List<Draft> shown = new ArrayList<>();
  private Path folder;
  private Path main;

  @BeforeEach
  void createDocument(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    main = Files.writeString(folder.resolve("main.typ"), TEXT);
  }

  @Test
  void searchNeedsALongBuildAndACursorInOneOfItsSources() {
    moveTo(100);
    assertThat(pending).isEmpty();
    drafts.setSurvey(survey(TEXT, 39));
    assertThat(pending).isEmpty();
    drafts.focusOn(new Place(folder.resolve("other.typ"), 100, 0));
    drafts.setSurvey(survey(TEXT, 40));
    assertThat(pending).isEmpty();

    moveTo(100);
    assertThat(finishSearches()).containsExactly(100);
  }

  @Test
  void excerptIsKeptWhileItCoversTheCursorAndTheEdits() {
    searchAt(100);
    moveTo(110);
    build(TEXT.replace("Line 104.", "Edited."));
    assertThat(pending).isEmpty();

    build(TEXT.replace("Line 400.", "Edited."));
    assertThat(finishSearches()).containsExactly(110);
    moveTo(122);
    assertThat(finishSearches()).containsExactly(122);
  }

  @Test
  void draftShowsTheEditAtThePagesOfTheFullDocument() throws IOException {
    searchAt(100);

    assertThat(show(TEXT.replace("Line 104.", "Edited."))).isTrue();
    assertThat(typst.compiledPages).containsExactly("3-6");
    assertThat(shown).hasSize(1);
    Splice splice = shown.get(0).pages();
    assertThat(splice.first()).isEqualTo(20);
    assertThat(splice.count()).isEqualTo(4);
    assertThat(new String(splice.pdf(), UTF_8)).contains("Edited.").doesNotContain("Line 400.");
  }

  @Test
  void nothingIsCompiledWithoutAnExcerptOfTheEditedText() throws IOException {
    assertThat(show(TEXT)).isFalse();
    searchAt(100);
    assertThat(show(TEXT.replace("Line 400.", "Edited."))).isFalse();
    assertThat(typst.compiledPages).isEmpty();
  }

  @Test
  void compileErrorIsLeftToTheBuild() throws IOException {
    searchAt(100);
    typst.exitCode = 1;
    assertThat(show(TEXT)).isFalse();
    assertThat(shown).isEmpty();
    assertThat(drafts.fault()).isNull();

    typst.exitCode = 0;
    assertThat(show(TEXT)).isTrue();
  }

  @Test
  void failedSearchIsRetriedOnlyAHundredLinesAway() {
    typst.failure = new SearchResult(null, FAULT);
    searchAt(200);
    assertThat(drafts.fault()).isEqualTo(FAULT);
    moveTo(101);
    moveTo(299);
    build(TEXT);
    assertThat(pending).isEmpty();

    typst.failure = null;
    moveTo(300);
    assertThat(finishSearches()).containsExactly(300);
    assertThat(drafts.fault()).isNull();
    moveTo(200);
    assertThat(finishSearches()).containsExactly(200);
  }

  @Test
  void failedSearchKeepsTheEarlierExcerpt() throws IOException {
    searchAt(100);
    typst.failure = new SearchResult(null, FAULT);
    moveTo(400);
    assertThat(finishSearches()).containsExactly(400);
    assertThat(show(TEXT.replace("Line 104.", "Edited."))).isTrue();
  }

  @Test
  void lineThatPrintsNothingIsSearchedForOnceAndIsNoFault() {
    typst.failure = SearchResult.NOTHING;
    searchAt(100);
    build(TEXT);
    drafts.focusOn(new Place(main, 100, 5));
    assertThat(pending).isEmpty();
    assertThat(drafts.fault()).isNull();

    moveTo(101);
    assertThat(finishSearches()).containsExactly(101);
  }

  @Test
  void searchThatThrowsDoesNotBlockTheNext() {
    typst.error = new IOException("the disk is full");
    searchAt(100);
    assertThat(drafts.fault()).isNull();

    typst.error = null;
    moveTo(102);
    assertThat(finishSearches()).containsExactly(102);
  }

  @Test
  void onlyTheLatestCursorIsSearchedForAfterARunningSearch() {
    build(TEXT);
    moveTo(100);
    moveTo(200);
    moveTo(300);
    assertThat(pending).hasSize(1);
    assertThat(finishSearches()).containsExactly(100, 300);
  }

  @Test
  void buildDuringASearchRepeatsItOnlyIfTheExcerptIsOutdated() throws IOException {
    build(TEXT);
    moveTo(100);
    build(TEXT.replace("Line 104.", "Edited."));
    assertThat(finishSearches()).containsExactly(100);

    moveTo(200);
    String later = TEXT.replace("Line 400.", "Edited.");
    build(later);
    assertThat(finishSearches()).containsExactly(200, 200);
    assertThat(show(later)).isTrue();
  }

  @Test
  void typstThatRejectsThePagesOptionIsReportedAndNotRunAgain() throws IOException {
    searchAt(100);
    typst.exitCode = 2;
    assertThat(show(TEXT)).isFalse();
    assertThat(drafts.fault()).isEqualTo("they need typst 0.12 or newer");

    assertThat(show(TEXT)).isFalse();
    moveTo(400);
    assertThat(typst.compiledPages).hasSize(1);
    assertThat(pending).isEmpty();
  }

  @Test
  void releaseCancelsTheSearchAndDropsEveryExcerpt() throws IOException {
    searchAt(100);
    moveTo(200);
    drafts.release();
    assertThat(finishSearches()).containsExactly(200);
    assertThat(typst.lastRunner.isCancelled()).isTrue();
    assertThat(show(TEXT)).isFalse();
    moveTo(300);
    assertThat(pending).isEmpty();

    build(TEXT);
    assertThat(finishSearches()).containsExactly(300);
  }

  @Test
  void releaseForgetsAFailedSearch() {
    typst.failure = new SearchResult(null, FAULT);
    searchAt(100);
    drafts.release();
    assertThat(drafts.fault()).isNull();

    build(TEXT);
    assertThat(finishSearches()).containsExactly(100);
  }

  @Test
  void releaseForgetsThatTypstWasTooOld() throws IOException {
    searchAt(100);
    typst.exitCode = 2;
    assertThat(show(TEXT)).isFalse();
    drafts.release();
    assertThat(drafts.fault()).isNull();

    typst.exitCode = 0;
    searchAt(100);
    assertThat(show(TEXT)).isTrue();
  }

  private void searchAt(int line) {
    build(TEXT);
    moveTo(line);
    assertThat(finishSearches()).containsExactly(line);
  }

  private void build(String text) {
    drafts.setSurvey(survey(text, 60));
  }

  private void moveTo(int line) {
    drafts.focusOn(new Place(main, line, 0));
  }

  /** Runs the pending search and any that follow from it, and returns the line of each search. */
  private List<Integer> finishSearches() {
    typst.searchedLines.clear();
    while (!pending.isEmpty()) {
      assertThat(typst.searchedLines).as("searches in a row").hasSizeLessThan(10);
      pending.remove().run();
    }
    return typst.searchedLines;
  }

  private boolean show(String text) throws IOException {
    Drafts receiver =
        new Drafts() {
          @Override
          public void show(Draft draft) {
            shown.add(draft);
          }
        };
    return drafts.show(copy(text), new Runner(processes), receiver);
  }

  private Survey survey(String text, int pages) {
    return new Survey(copy(text), new PdfDimensions(pages, 595, 842), processes, runner -> {});
  }

  private TypstCopy copy(String text) {
    Project project = new Project(folder, Map.of(), new Sources(Map.of(main, text)), folder);
    Inputs inputs = new Inputs();
    inputs.addText(main);
    return new TypstCopy(
        Jobs.of(main, project, folder.resolve("main.pdf"), Jobs.OPTIONS), inputs, folder);
  }

  /**
   * Finds excerpts that cover ten lines on each side of the cursor, and whose page 3 is the
   * document's page 20. The "PDF" that it writes holds the compiled text.
   */
  private final class FakeTypst implements TypstDrafts.TypstSteps {
    final List<Integer> searchedLines = new ArrayList<>();
    final List<String> compiledPages = new ArrayList<>();
    SearchResult failure;
    IOException error;
    Runner lastRunner;
    int exitCode;

    @Override
    public SearchResult search(Survey survey, Place place, Runner runner) throws IOException {
      searchedLines.add(place.line());
      lastRunner = runner;
      if (error != null) {
        throw error;
      }
      if (failure != null) {
        return failure;
      }
      SourceText text = survey.texts.get(main);
      int first = place.line() - 10;
      int last = place.line() + 10;
      var part = new TypstExcerpt.Part(text, ProseStripper.of(text, first, last));
      return new SearchResult(
          new TypstExcerpt(Map.of(main, part), 20, 17, Map.of(main, Range.closed(first, last))),
          null);
    }

    @Override
    public Outcome compile(
        TypstCopy copy, Map<Path, String> texts, String pages, Path pdf, Runner runner)
        throws IOException {
      compiledPages.add(pages);
      Files.writeString(pdf, texts.get(main));
      return Outcome.withoutProgram(main, exitCode, "");
    }
  }
}
