package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.workspace.TaskQueue.Manner;
import dev.previewnvim.support.FakeLoop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskQueueTest {
  private final FakeLoop loop = new FakeLoop();
  private final List<String> log = new ArrayList<>();
  private final TaskQueue tasks =
      new TaskQueue(
          loop, text -> log.add("busy " + text), (manner, thrown) -> log.add("failed " + manner));

  private void submit(Manner manner, String name) {
    tasks.submit(manner, activity -> log.add(name));
  }

  @Test
  void aNewQueryReplacesAnOlderOneAndCountsWaitForIt() {
    submit(Manner.BACKGROUND, "count");
    submit(Manner.REPLACING, "old");
    submit(Manner.DETAIL, "more");
    submit(Manner.REPLACING, "new");
    loop.finishWork();
    assertThat(log).containsExactly("new", "count");
  }

  @Test
  void nothingButAStopDropsAWriteOrTheQueryThatItExports() {
    submit(Manner.REPLACING, "query");
    submit(Manner.FIRM, "export");
    submit(Manner.REPLACING, "next");
    tasks.dropReading();
    loop.finishWork();
    submit(Manner.FIRM, "write");
    tasks.stopAll();
    loop.finishWork();
    assertThat(log).containsExactly("query", "export", "failed FIRM");
  }

  @Test
  void onlySlowWorkIsAnnounced() {
    tasks.submit(Manner.REPLACING, activity -> activity.report("quick"));
    tasks.submit(
        Manner.FIRM,
        activity -> {
          loop.pass(Duration.ofSeconds(1));
          activity.report("half");
        });
    loop.finishWork();
    loop.pass(Duration.ofSeconds(1));
    assertThat(log).containsExactly("busy running", "busy half", "busy ");
  }
}
