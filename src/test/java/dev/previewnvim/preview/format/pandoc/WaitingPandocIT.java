package dev.previewnvim.preview.format.pandoc;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaitingPandocIT {
  private static final Samples SAMPLES = Samples.of("pandoc");

  private final Processes processes = new Processes();
  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, PandocMarkdown::new, TestTools.pandoc("3").toString());
  }

  @AfterEach
  void close() {
    processes.close();
  }

  private Result save(String text) throws IOException {
    desk.write("a.md", text);
    return desk.rebuild("a.md", processes);
  }

  private static boolean wasWaitedFor(Result report) {
    return report.outcome().command().argv().contains("-");
  }

  private List<ProcessHandle> waiting() {
    String temp = desk.root.getParent().toString();
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().commandLine().orElse("").contains(temp))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "3"})
  void givesWhatAPlainRunGivesAndEndsWithTheWatch(String version) throws IOException {
    desk.cmd(TestTools.pandoc(version).toString()).extraArgs("--toc").copy(SAMPLES, "works.bib");
    Result plain = save(SAMPLES.text("warnings.md"));
    String html = desk.read("a.html");
    Result quick = save(SAMPLES.text("warnings.md"));
    assertThat(List.of(wasWaitedFor(plain), wasWaitedFor(quick))).containsExactly(false, true);
    assertThat(quick.problems()).isEqualTo(plain.problems());
    assertThat(desk.read("a.html")).isEqualTo(html);

    soon().until(() -> !waiting().isEmpty());
    desk.write("works.bib", "@book{honey, title = {Newer}}");
    assertThat(wasWaitedFor(save(SAMPLES.text("warnings.md")))).isTrue();
    assertThat(desk.read("a.html")).contains("Newer");

    assertThat(wasWaitedFor(save("No bibliography, so other options"))).isFalse();
    assertThat(save("---\na: [\n---\n").outcome().succeeded()).isFalse();
    desk.tool().close();
    assertThat(desk.read("a.html")).contains("No bibliography");
    assertThat(waiting()).isEmpty();
    assertThat(desk.scratchFolders()).isEmpty();
  }

  @Test
  void staysOffWhereAnOptionMayNameAFile() throws IOException {
    desk.extraArgs("--include-before-body=top.html").write("top.html", "Old");
    save("Text");
    desk.write("top.html", "New");
    assertThat(wasWaitedFor(save("Text"))).isFalse();
    assertThat(desk.read("a.html")).contains("New");
  }

  @Test
  void givesUpOnAWrapperThatPassesNoInput() throws IOException {
    Path wrapper =
        desk.write(
            "wrapper",
            "#!/bin/sh\n'%s' \"$@\" </dev/null\n[ \"$1\" != - ] || touch ended\n"
                .formatted(TestTools.pandoc("3")));
    TestTools.executable(wrapper);
    desk.cmd(wrapper.toString());
    save("First");
    soon().until(() -> Files.exists(desk.path("ended")) && waiting().isEmpty());
    assertThat(desk.read("a.html")).contains("First");
    save("Second");
    assertThat(desk.read("a.html")).contains("Second");
    assertThat(desk.scratchFolders()).isEmpty();
  }
}
