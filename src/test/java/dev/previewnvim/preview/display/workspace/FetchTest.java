package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.FakeLoop;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class FetchTest {
  private final FakeLoop loop = new FakeLoop();

  /** Gives rows a millisecond apart, after a wait for the first, until no more are wanted. */
  private Fetched read(Fetch fetch, Duration wait, String text) {
    fetch.begin(List.of("a"));
    loop.pass(wait);
    while (fetch.add(List.of(text))) {
      loop.pass(Duration.ofMillis(1));
    }
    return fetch.startingAt(0);
  }

  private int rowsAfter(Duration wait, String text) {
    return read(Fetch.readingAhead(10, loop.clock()), wait, text).rows().size();
  }

  @Test
  void aQueryThatWasSlowToStartIsReadFurtherAheadAsFarAsMemoryAllows() {
    assertThat(rowsAfter(Duration.ZERO, "x")).isEqualTo(10);
    assertThat(rowsAfter(Duration.ofSeconds(10), "x")).isEqualTo(500);
    assertThat(rowsAfter(Duration.ofHours(1), "x".repeat(5000))).isLessThan(7000);
  }

  @Test
  void rowsThatDoNotAllFitAreKeptAroundTheWantedOne() {
    Fetched fetched =
        read(Fetch.around(9000, 18_000, loop.clock()), Duration.ZERO, "x".repeat(5000));
    assertThat(fetched.rows()).hasSizeLessThan(7000);
    assertThat((fetched.first() + fetched.end()) / 2).isBetween(8998L, 9002L);
  }
}
