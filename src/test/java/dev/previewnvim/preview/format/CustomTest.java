package dev.previewnvim.preview.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Jobs;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("posix")
class CustomTest {
  @ParameterizedTest
  @CsvSource({
    "true, cp whole out.pdf, true",
    "false, cp whole out.pdf, false",
    "true, cp half out.pdf, false",
    "true, true, false"
  })
  void aFailedCommandsPdfIsShownIfItIsWantedNewAndWhole(
      boolean showFailed, String script, boolean shown, @TempDir Path folder) throws IOException {
    Path output = Files.writeString(folder.resolve("out.pdf"), "%PDF-1.5\n%%EOF\n");
    Files.writeString(folder.resolve("whole"), "%PDF-1.5\nnew\n%%EOF\n");
    Files.writeString(folder.resolve("half"), "%PDF-1.5\n");
    List<String> command = List.of("sh", "-c", script + "; exit 1");
    Job job =
        Jobs.of(
            folder.resolve("main.txt"),
            new Project(folder, TestTools.env(), Sources.onDisk(), folder.resolve("cache")),
            new Layout(folder, output),
            new Settings(command, null, List.of(), null, true, false, false, false, showFailed),
            Jobs.OPTIONS,
            Job.Kind.ONCE);
    try (Processes processes = new Processes()) {
      Result result = new Custom().build(job, new Runner(processes));
      assertThat(result.outcome().code()).isEqualTo(1);
      assertThat(result.content() != null).isEqualTo(shown);
      assertThat(result.isPrivate()).isFalse();
    }
  }
}
