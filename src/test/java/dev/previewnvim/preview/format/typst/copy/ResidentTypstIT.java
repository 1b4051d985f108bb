package dev.previewnvim.preview.format.typst.copy;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.format.typst.Typst;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ResidentTypstIT {
  @Test
  void aProcessOverTheMemoryLimitIsEnded(@TempDir Path temporary) throws IOException {
    TestProject project = new TestProject(temporary, Typst::new, "typst", "compile");
    Path main = project.write("a.typ", "Text");
    TypstCopy copy = new TypstCopy(project.typedJob("a.typ"), new Inputs(), project.root);
    ResidentTypst.Command command =
        (root, pdf) -> copy.command(List.of("compile", main.toString(), pdf.toString()), root);
    ResidentTypst resident = new ResidentTypst(1);
    try (Processes processes = new Processes()) {
      Runner runner = new Runner(processes);
      assertThat(resident.pages(copy, command, runner)).isEmpty();
      soon().until(() -> !project.scratchFolders().isEmpty());
      soon()
          .pollInSameThread()
          .until(
              () -> {
                assertThat(resident.pages(copy, command, runner)).isEmpty();
                return project.scratchFolders().isEmpty();
              });
    }
  }
}
