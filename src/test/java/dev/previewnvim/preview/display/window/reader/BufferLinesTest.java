package dev.previewnvim.preview.display.window.reader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.Binder;
import dev.previewnvim.preview.display.window.layout.Line;
import dev.previewnvim.preview.display.window.layout.Resources;
import dev.previewnvim.preview.display.window.layout.Tag;
import dev.previewnvim.preview.display.window.layout.TextLayout;
import dev.previewnvim.preview.display.window.layout.TextPage;
import dev.previewnvim.preview.editor.view.ReaderBuffer;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The changes that a reader sends, applied to a list that stands for the buffer. */
class BufferLinesTest implements Neovim {
  private final List<String> text = new ArrayList<>(List.of(""));
  private final List<Integer> callSizes = new ArrayList<>();
  private final ReaderBuffer buffer = new Views(this).createReader(input -> {});
  private final BufferLines lines = new BufferLines(buffer);
  private final TextLayout layout = new TextLayout(texts -> new int[0], true);
  private List<ReaderBuffer.Scroll> scrolls = List.of(new ReaderBuffer.Scroll(1, 0, 0));
  private TextPage page;
  private List<Map<String, Object>> marks = List.of();
  private final List<Object> movedMarks = new ArrayList<>();

  @Override
  public <T> CompletableFuture<T> call(Class<T> result, String function, Object... args) {
    if (((List<?>) args[1]).get(1).equals("marks")) {
      return CompletableFuture.completedFuture(Binder.mapper().convertValue(marks, result));
    }
    for (Object argument : (List<?>) ((List<?>) args[1]).get(2)) {
      int size = 0;
      for (ReaderBuffer.Hunk hunk : ((ReaderBuffer.Update) argument).hunks()) {
        List<String> old = text.subList(hunk.first(), hunk.last() < 0 ? text.size() : hunk.last());
        size +=
            Math.max(
                old.size(), (int) hunk.lines().stream().filter(line -> !line.isEmpty()).count());
        old.clear();
        old.addAll(hunk.lines());
      }
      callSizes.add(size);
    }
    return CompletableFuture.completedFuture(
        result.cast(scrolls.toArray(ReaderBuffer.Scroll[]::new)));
  }

  @Override
  public void send(String function, Object... args) {
    movedMarks.addAll((List<?>) ((List<?>) args[1]).get(2));
  }

  private static List<String> paragraphs(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> "paragraph " + n + " of some words")
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private BufferLines.Plan step(List<String> paragraphs, int width) {
    TextPage earlier = page;
    page =
        layout.layOut(
            paragraphs.stream().map(words -> new Block(0, words)).toList(), width, Resources.NONE);
    return send(earlier);
  }

  private BufferLines.Plan send(TextPage earlier) {
    BufferLines.Plan plan = lines.plan(earlier, page, scrolls, null, 20);
    scrolls = plan.scrolls().isEmpty() ? scrolls : plan.scrolls();
    var unused = buffer.update(new ReaderBuffer.Update(plan.hunks(), plan.scrolls(), null, null));
    return plan;
  }

  private void finish() {
    while (!lines.isComplete()) {
      send(page);
    }
    assertThat(text).isEqualTo(page.lines().stream().map(Line::text).toList());
  }

  @Test
  void twoEditsFarApartChangeTwoLines() {
    List<String> paragraphs = paragraphs(3000);
    step(paragraphs, 80);
    finish();
    paragraphs.set(1, "first");
    paragraphs.set(2900, "second");
    assertThat(step(paragraphs, 80).hunks())
        .map(ReaderBuffer.Hunk::lines)
        .containsExactly(List.of("second"), List.of("first"));
    finish();
  }

  @Test
  void aResizeWritesTheVisibleLinesFirstAndTheRestInBatches() {
    step(paragraphs(3000), 80);
    finish();
    scrolls = List.of(new ReaderBuffer.Scroll(1, 4000, 4002));
    step(paragraphs(3000), 15);
    assertThat(text.get(scrolls.get(0).top())).isEqualTo("paragraph 2000");
    assertThat(text.get(scrolls.get(0).cursor())).isEqualTo("paragraph 2001");
    finish();
    step(paragraphs(3000), 80);
    finish();
    assertThat(callSizes).allMatch(size -> size <= 400);
  }

  @Test
  void aMarkFollowsItsTextIfAnEditOvertakesAResize() {
    List<String> paragraphs = paragraphs(40);
    step(paragraphs, 80);
    finish();
    marks = List.of(Map.of("name", "a", "line", 60));
    step(paragraphs, 15);
    paragraphs.add(0, "new");
    step(paragraphs, 15);
    finish();
    assertThat(movedMarks).containsExactly(Map.of("a", text.indexOf("paragraph 30 of")));
  }

  @Test
  void anyChangesArriveWholeEvenIfTheyOvertakeEachOther() {
    Random random = new Random(5);
    List<String> paragraphs = paragraphs(500);
    int width = 40;
    for (int round = 0; round < 200; round++) {
      int at = random.nextInt(paragraphs.size() + 1);
      int count = random.nextBoolean() ? 1 : random.nextInt(600);
      switch (random.nextInt(4)) {
        case 0 -> paragraphs.addAll(at, paragraphs(count));
        case 1 -> paragraphs.subList(at, Math.min(paragraphs.size(), at + count)).clear();
        case 2 -> width = 10 + random.nextInt(40);
        default -> paragraphs.add(at, "new " + round);
      }
      step(paragraphs, width);
      if (random.nextInt(3) == 0) {
        finish();
      }
    }
    finish();
  }

  @Test
  void anEditedListingKeepsItsColoursInPlace() {
    Tag.Colour colour = new Tag.Colour("String");
    List<Line.Run> runs = List.of(new Line.Run(0, 2, colour), new Line.Run(5, 9, colour));
    assertThat(CodeColours.moved(runs, "if x 'ab'", "if xyz 'ab'"))
        .containsExactly(runs.get(0), new Line.Run(7, 11, colour));
    assertThat(CodeColours.moved(runs, "if x 'ab'", "if x 'a.b'"))
        .containsExactly(runs.get(0), new Line.Run(5, 10, colour));
  }
}
