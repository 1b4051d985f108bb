package dev.previewnvim.preview.document;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.previewnvim.preview.disk.DiskWatcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputsTest {
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);
  private final Semaphore changes = new Semaphore(0);

  private final Semaphore loops = new Semaphore(0);

  @TempDir Path folder;

  @AfterEach
  void endThreads() {
    threads.shutdownNow();
  }

  @Test
  void aBuildThatChangesItsOwnInputDoesNotLoop() throws Exception {
    Path file = Files.writeString(folder.resolve("a.tex"), "0");
    Services services =
        new Services(threads, threads, null, null, null, null, new DiskWatcher(), null);
    Inputs inputs = new Inputs(services, changes::release, loops::release);
    for (int build = 1; build <= 6; build++) {
      inputs.begin(build == 1 ? Cause.SAVE : Cause.DISK, Set.of(file));
      Files.writeString(file, "" + build);
      await().until(inputs::touchedMeanwhile);
      changes.drainPermits();
      assertThat(inputs.end(Set.of(file)))
          .as("build %d asks for another", build)
          .isEqualTo(build < 6);
    }
    assertThat(loops.availablePermits()).isOne();
    Files.writeString(file, "by the user");
    assertThat(changes.tryAcquire(60, SECONDS)).isTrue();
    inputs.close();
  }
}
