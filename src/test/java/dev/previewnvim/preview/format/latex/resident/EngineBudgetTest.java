package dev.previewnvim.preview.format.latex.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineBudgetTest {
  /** An engine with four checkpoints of 10 bytes each, of which it can spare two. */
  private static final class Engine implements EngineBudget.Tenant {
    int checkpoints = 4;
    boolean claimed;

    @Override
    public boolean isAlive() {
      return checkpoints > 0;
    }

    @Override
    public boolean isClaimed() {
      return claimed;
    }

    @Override
    public long residentBytes() {
      return 10L * checkpoints;
    }

    @Override
    public boolean shrink() {
      boolean spares = checkpoints > 2;
      checkpoints -= spares ? 1 : 0;
      return spares;
    }

    @Override
    public void stop() {
      checkpoints = 0;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "9, 160, false, 4 4 4 4",
    "3, 160, false, 4 0 4 4",
    "2, 160, true, 4 4 0 4",
    "9, 130, false, 4 2 3 4",
    "9, 60, false, 2 0 2 2",
    "9, 1, false, 2 0 0 2"
  })
  void thoseUnusedForLongestLoseCheckpointsAndThenEnd(
      int maxEngines, long maxBytes, boolean oldestIsClaimed, String left) {
    EngineBudget budget = new EngineBudget(maxEngines, maxBytes);
    List<Engine> engines = Stream.generate(Engine::new).limit(4).toList();
    engines.forEach(budget::add);
    budget.add(engines.get(0));
    engines.get(1).claimed = oldestIsClaimed;
    budget.enforce();
    assertThat(engines.stream().map(each -> "" + each.checkpoints).collect(Collectors.joining(" ")))
        .isEqualTo(left);
  }
}
