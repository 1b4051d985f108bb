package dev.previewnvim.preview.system.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.support.Disks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LedgerTest {
  private static final ProcessHandle COMPILER = ProcessHandle.current();

  @ParameterizedTest
  @EnumSource
  void onWindowsTheNextHostLearnsWhatTheLastOneLeft(Platform platform) throws IOException {
    Ledger ledger = new Ledger(platform, Disks.folder(platform));
    var unused = ledger.enter(1, COMPILER);
    ledger.enter(12, COMPILER).run();

    assertThat(ledger.takeLeftoversOf(12)).isEmpty();
    assertThat(ledger.takeLeftoversOf(1).contains(COMPILER))
        .isEqualTo(platform == Platform.WINDOWS);
    assertThat(ledger.folder()).isEmptyDirectory();
  }

  @Test
  void aProcessThatOnlyHasTheSameIdIsLeftAlone() throws IOException {
    Path folder = Disks.folder(Platform.WINDOWS);
    Files.createFile(folder.resolve("1-" + COMPILER.pid() + "-1000"));
    assertThat(new Ledger(Platform.WINDOWS, folder).takeLeftoversOf(1)).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }
}
