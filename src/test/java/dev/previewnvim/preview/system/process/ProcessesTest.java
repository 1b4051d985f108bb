package dev.previewnvim.preview.system.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("tools")
class ProcessesTest {
  @TempDir Path folder;

  private void assertRefused(String message) {
    try (Processes processes = new Processes()) {
      CommandLine command = new CommandLine(List.of("./tool"), folder, Map.of());
      assertThatThrownBy(() -> processes.start(command))
          .isInstanceOf(StartFailure.class)
          .hasMessageContainingAll("tool", message);
    }
  }

  @Test
  void aProgramThatCannotBeStartedIsNamedWithWhatToDo() throws IOException {
    assertRefused("was not found: install it");
    Path tool = Files.writeString(folder.resolve("tool"), "#!/no/python3 -u\n");
    assertRefused("may not be run: make it executable");
    TestTools.executable(tool);
    assertRefused("it needs /no/python3, so install that");
    Files.writeString(tool, "#!/bin/sh\r\n");
    assertRefused("it has Windows line ends");
    Files.writeString(tool, "#!" + folder + "\n");
    assertRefused("could not be started: Permission denied; check that it runs in a terminal");
  }

  @Test
  void withNoSetsidAsOnMacosADetachedViewerStillLeadsASessionOfItsOwn() throws IOException {
    Files.createSymbolicLink(folder.resolve("perl"), TestTools.program("perl"));
    String script = "read -r stat < /proc/$$/stat; set -- $stat; echo $6 > \"$0\"";
    CommandLine command =
        new CommandLine(
            List.of("/bin/sh", "-c", script, "a 'b'"), folder, Map.of("PATH", folder.toString()));
    try (Processes processes = new Processes()) {
      Child viewer = processes.startViewer(command, true);
      assertThat(viewer.exit().join().code()).isZero();
      assertThat(folder.resolve("a 'b'")).hasContent(String.valueOf(viewer.pid()));
    }
  }
}
