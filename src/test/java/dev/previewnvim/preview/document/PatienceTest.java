package dev.previewnvim.preview.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class PatienceTest {
  private final Patience patience = new Patience();

  @Test
  void aQuickFailureDoesNotStarveASlowDocument() {
    patience.finished(Duration.ofSeconds(30));
    patience.finished(Duration.ofMillis(100));
    assertThat(patience.limit()).hasSeconds(120);
  }

  @Test
  void growsUntilABuildEnds() {
    patience.ranOut();
    patience.ranOut();
    assertThat(patience.limit()).hasSeconds(20);
    patience.finished(Duration.ofMillis(100));
    assertThat(patience.limit()).hasSeconds(5);
  }
}
