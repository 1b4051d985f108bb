package dev.previewnvim.preview.format.latex.resident;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("tools")
class EngineBudgetTest {
  @ParameterizedTest
  @CsvSource({"3, 1000000000, 1", "9, 1, 2", "9, 1000000000, 0"})
  void thoseThatWaitedLongestAreEndedBeyondTheNumberOrTheMemory(
      int engines, long bytes, int ended, @TempDir Path folder) {
    EngineBudget budget = new EngineBudget(engines, bytes);
    try (Processes processes = new Processes()) {
      List<Child> waiting =
          Stream.generate(
                  () ->
                      processes.startWaiting(
                          new CommandLine(List.of("cat"), folder, System.getenv()), null))
              .limit(4)
              .toList();
      waiting.forEach(budget::add);
      assertThat(waiting).filteredOn(Child::wasStopped).isEqualTo(waiting.subList(0, ended));
    }
  }
}
