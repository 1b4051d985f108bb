package dev.previewnvim.preview.format.latex.resident;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.source.Place;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where checkpoints are wanted in a book of three chapters, each of 200,000 characters. */
class CheckpointPlanTest {
  private static final String BODY =
      "\\begin{document}\n\\include{a}\n\\include{b}\n\\include{c}\n";

  private FakeTex tex;

  @BeforeEach
  void open(@TempDir Path temporary) {
    tex = new FakeTex(temporary);
    tex.write("main.tex", "\\documentclass{book}\n" + BODY + "\\end{document}\n");
    for (String name : List.of("a.tex", "b.tex", "c.tex")) {
      tex.write(name, ("x".repeat(999) + "\n").repeat(200));
    }
  }

  private TexBuild build() {
    return tex.build(Job.Kind.WATCH);
  }

  private Place place(String chapter, int line) {
    return new Place(tex.folder.resolve(chapter + ".tex"), line, 0);
  }

  private List<String> wishes(CheckpointPlan plan) {
    return plan.wishes(new ReadingOrder(build())).stream()
        .map(wish -> wish.place().file().getFileName() + ":" + wish.place().line())
        .toList();
  }

  @Test
  void positionsFollowTheChaptersInTheOrderOfReading() {
    ReadingOrder order = new ReadingOrder(build());
    int position = order.positionOf(place("b", 10).file(), 10);
    assertThat(position).isBetween(210_000, 210_100);
    assertThat(order.placeAt(position + 500)).isEqualTo(place("b", 10));
    assertThat(order.placeAt(-1)).isEqualTo(tex.line(0));
    assertThat(order.positionOf(tex.line(5).file(), 5)).isGreaterThan(600_000);
  }

  @Test
  void theCursorComesFirstAndThenThePagesAboveItAndTheRestOfTheBook() {
    CheckpointPlan plan = CheckpointPlan.NONE.withCursor(place("b", 10));
    assertThat(wishes(plan))
        .containsExactly(
            "b.tex:10", "b.tex:5", "a.tex:192", "a.tex:119", "b.tex:39", "b.tex:159", "c.tex:79");
    assertThat(wishes(plan.onlyAtCursor())).containsExactly("b.tex:10", "b.tex:5", "a.tex:192");

    tex.edit("{book}", "{book}\\includeonly{b}");
    assertThat(wishes(plan)).hasSize(3);
  }

  @Test
  void theLastThreePlacesOfEditingAreKeptAndNearbyEditsCountAsOne() {
    CheckpointPlan plan = CheckpointPlan.NONE;
    for (Place edit :
        List.of(place("a", 5), place("a", 100), place("b", 50), place("c", 20), place("c", 23))) {
      plan = plan.withEdit(edit, build());
    }
    assertThat(plan.withCursor(place("c", 150)).places())
        .containsExactly(place("c", 150), place("c", 23), place("b", 50), place("a", 100));
  }

  @Test
  void aCheckpointFarFromTheEditsAndCloseToOthersIsDroppedFirstAndThoseAtTheEditsLast() {
    CheckpointPlan plan = new CheckpointPlan(List.of(place("c", 100), place("a", 50)), true);
    List<Integer> positions = List.of(0, 49_000, 250_000, 251_000, 252_000, 499_000);
    assertThat(plan.byNeed(positions, new ReadingOrder(build()))).containsExactly(3, 2, 4, 1, 5);
  }
}
