package dev.previewnvim.preview.system;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskWatcherTest {
  @Test
  void withNoEventsToBeHadAFileIsPolled(@TempDir Path folder) throws Exception {
    DiskWatcher disk =
        new DiskWatcher(
            () -> {
              throw new IOException("User limit of inotify instances reached");
            });
    Semaphore changes = new Semaphore(0);
    Path file = folder.resolve("later/a.tex");
    try (DiskWatcher.Subscription subscription = disk.subscribe(changes::release)) {
      subscription.follow(Set.of(file));
      Files.createDirectory(folder.resolve("later"));
      Files.move(Files.writeString(folder.resolve("draft"), "one"), file);
      assertThat(changes.tryAcquire(60, SECONDS)).as("it arrives").isTrue();
      Files.delete(file);
      assertThat(changes.tryAcquire(60, SECONDS)).as("it goes").isTrue();
    }
  }
}
