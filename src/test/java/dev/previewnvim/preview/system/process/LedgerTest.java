package dev.previewnvim.preview.system.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("posix")
class LedgerTest {
  /** A host whose process id has since been given to the process that runs this test. */
  private static final HostId DEAD =
      new HostId(HostId.CURRENT.namespace(), HostId.CURRENT.pid(), HostId.CURRENT.started() - 1);

  @TempDir Path folder;
  private Ledger ledger;
  private Process compiler;

  @BeforeEach
  void start() throws IOException {
    ledger = new Ledger(folder);
    compiler = new ProcessBuilder("sleep", "600").start();
  }

  @AfterEach
  void stop() {
    compiler.destroyForcibly();
  }

  private boolean survivesTheSweep() {
    ledger.endAbandoned();
    return ProcessTrees.runs(compiler.toHandle());
  }

  @Test
  void theCompilerOfADeadHostIsEnded() {
    var unused = ledger.enter(DEAD, compiler.toHandle());
    assertThat(survivesTheSweep()).isFalse();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theCompilersOfALiveHostAndOfOneElsewhereAreLeftAlone() {
    var unused = ledger.enter(HostId.CURRENT, compiler.toHandle());
    var unusedToo = ledger.enter(new HostId("0123456789ab", 999999999, 1), compiler.toHandle());
    assertThat(survivesTheSweep()).isTrue();
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void aProcessThatOnlyHasTheSameIdIsLeftAlone() throws IOException {
    ledger.enter(DEAD, compiler.toHandle()).run();
    HostId earlier = new HostId(DEAD.namespace(), compiler.pid(), 1);
    Files.createFile(folder.resolve(DEAD.prefix()).resolve(earlier.prefix()));
    assertThat(survivesTheSweep()).isTrue();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aCompilerThatItsHostDiedBeforeRecordingIsFoundByItsMark() throws IOException {
    ledger.announce(DEAD);
    compiler.destroyForcibly();
    ProcessBuilder unrecorded = new ProcessBuilder("sleep", "600");
    unrecorded.environment().put(ProcessTrees.MARK, DEAD.prefix() + "1/2/");
    compiler = unrecorded.start();
    assertThat(survivesTheSweep()).isFalse();
  }

  @Test
  void aViewerOfADeadHostIsLeftAlone() throws IOException {
    ledger.enter(DEAD, compiler.toHandle()).run();
    compiler.destroyForcibly();
    ProcessBuilder viewer = new ProcessBuilder("sleep", "600");
    viewer.environment().put(ProcessTrees.MARK, "viewer/" + DEAD.prefix() + "1/2/");
    compiler = viewer.start();
    assertThat(survivesTheSweep()).isTrue();
  }
}
