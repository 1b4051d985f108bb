package dev.previewnvim.preview.display.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.workspace.TaskQueue.TaskKind;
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

  private void submit(TaskKind manner, String name) {
    tasks.submit(manner, activity -> log.add(name));
  }

  @Test
  void aNewQueryReplacesAnOlderOneAndCountsWaitForIt() {
    submit(TaskKind.BACKGROUND, "count");
    submit(TaskKind.REPLACING, "old");
    submit(TaskKind.DETAIL, "more");
    submit(TaskKind.REPLACING, "new");
    loop.finishWork();
    assertThat(log).containsExactly("new", "count");
  }

  @Test
  void nothingButAStopDropsAWriteOrTheQueryThatItExports() {
    submit(TaskKind.REPLACING, "query");
    submit(TaskKind.WRITING, "export");
    submit(TaskKind.REPLACING, "next");
    tasks.dropReading();
    loop.finishWork();
    submit(TaskKind.WRITING, "write");
    tasks.stopAll();
    loop.finishWork();
    assertThat(log).containsExactly("query", "export", "failed WRITING");
  }

  @Test
  void onlySlowWorkIsAnnounced() {
    tasks.submit(TaskKind.REPLACING, activity -> activity.report("quick"));
    tasks.submit(
        TaskKind.WRITING,
        activity -> {
          loop.pass(Duration.ofSeconds(1));
          activity.report("half");
        });
    loop.finishWork();
    loop.pass(Duration.ofSeconds(1));
    assertThat(log).containsExactly("busy running", "busy half", "busy ");
  }
}
