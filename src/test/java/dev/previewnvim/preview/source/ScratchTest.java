package dev.previewnvim.preview.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.process.HostId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  private static final HostId SELF = HostId.CURRENT;

  @TempDir Path cache;

  private boolean isKept(String prefix, int daysOld) throws IOException {
    Path folder = Files.createDirectories(cache.resolve("scratch").resolve(prefix + "1"));
    Files.setLastModifiedTime(folder, FileTime.from(Instant.now().minus(Duration.ofDays(daysOld))));
    Scratch.in(cache).close();
    return Files.exists(folder);
  }

  @Test
  void theFolderOfAHostElsewhereIsKeptUntilItIsOld() throws IOException {
    String elsewhere = new HostId("0123456789ab", 999999999, 1).prefix();
    assertThat(isKept(elsewhere, 29)).isTrue();
    assertThat(isKept(elsewhere, 31)).isFalse();
    assertThat(isKept("999999999-", 29)).as("a bare id may be from anywhere").isTrue();
    assertThat(isKept("999999999-", 31)).isFalse();
  }

  @Test
  void theFolderOfAHostHereIsKeptAsLongAsThatRuns() throws IOException {
    assertThat(isKept(SELF.prefix(), 400)).isTrue();
    assertThat(isKept(new HostId(SELF.namespace(), 999999999, 1).prefix(), 0)).isFalse();
    assertThat(isKept(new HostId(SELF.namespace(), SELF.pid(), SELF.started() - 1).prefix(), 0))
        .as("another process has its id")
        .isFalse();
  }

  @Test
  void aFolderOfNoHostIsKept() throws IOException {
    assertThat(isKept("notes-", 400)).isTrue();
  }
}
