package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.FakeLoop;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class FetchTest {
  private final FakeLoop loop = new FakeLoop();

  /** Rows come a millisecond apart, after a wait for the first. */
  private Fetched read(Duration wait, List<List<Cell>> known, String text) {
    Fetch fetch = new Fetch(10, known, loop.clock());
    fetch.begin(List.of("a"));
    loop.pass(wait);
    while (fetch.add(List.of(text))) {
      loop.pass(Duration.ofMillis(1));
    }
    return fetch.result();
  }

  @Test
  void aQueryThatWasSlowToStartIsReadFurtherAheadAsFarAsMemoryAllows() {
    assertThat(read(Duration.ZERO, List.of(), "x").rows()).hasSize(10);
    assertThat(read(Duration.ofSeconds(10), List.of(), "x").rows()).hasSize(500);
    assertThat(read(Duration.ofHours(1), List.of(), "x".repeat(5000)).full()).isTrue();
  }

  @Test
  void itKnowsWhetherTheRowsAreThoseOfTheLastReading() {
    List<List<Cell>> known = read(Duration.ZERO, List.of(), "x").rows();
    assertThat(read(Duration.ofSeconds(1), known, "x").repeatsKnown()).isTrue();
    assertThat(read(Duration.ofSeconds(1), known, "y").repeatsKnown()).isFalse();
  }
}
