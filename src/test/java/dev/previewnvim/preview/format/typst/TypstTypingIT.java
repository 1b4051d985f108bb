package dev.previewnvim.preview.format.typst;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** While the user types, a typst that stays gives the results that a new one would. */
@EnabledOnOs(OS.LINUX)
class TypstTypingIT {
  private static final String MAIN = "doc/a.typ";

  @TempDir Path temporary;
  private final Processes processes = new Processes();
  private final List<Draft> drafts = new ArrayList<>();
  private TestProject project;
  private Runner runner;

  private void open(String version) throws IOException {
    project =
        new TestProject(temporary, Typst::new, TestTools.typst(version).toString(), "compile");
    project.write(MAIN, "Saved");
    project.onDraft(drafts::add);
  }

  @AfterEach
  void nothingOutlivesTheWatch() throws IOException {
    try (processes) {
      project.tool().close();
      assertThat(watchers()).isEmpty();
      assertThat(project.scratchFolders()).isEmpty();
      assertThat(project.read(MAIN)).isEqualTo("Saved");
    }
  }

  private List<ProcessHandle> watchers() {
    String folder = temporary.getFileName().toString();
    return ProcessHandle.current()
        .children()
        .filter(
            child -> child.info().commandLine().orElse("").matches(".* watch .*" + folder + ".*"))
        .toList();
  }

  private Result type(String text) throws IOException {
    runner = new Runner(processes);
    return project.tool().build(project.type(MAIN, text).typedJob(MAIN), runner);
  }

  private boolean ranANewTypst() {
    return runner.lastOutcome() != null;
  }

  private void typeUntilTypstStays() {
    soon().pollInSameThread().until(() -> type("Typed").outcome().succeeded() && !ranANewTypst());
  }

  private String printed() {
    return TestTools.run(project.root, "pdftotext", "-q", "doc/a.pdf", "-").strip();
  }

  private void assertSameAsANewTypst(String text, String message) throws IOException {
    Result resident = type(text);
    assertThat(ranANewTypst()).isFalse();
    Result fresh = new Typst().build(project.job(MAIN), new Runner(processes));
    assertThat(resident.outcome().text()).contains(message).isEqualTo(fresh.outcome().text());
    assertThat(resident.outcome().code()).isEqualTo(fresh.outcome().code());
    assertThat(resident.problems()).isEqualTo(fresh.problems());
    assertThat(resident.inputs()).isEqualTo(fresh.inputs());
  }

  @Test
  void pagesAndMessagesFollowEveryFile() throws IOException {
    open("0.15");
    typeUntilTypstStays();
    String including = "Main #include \"/parts/b.typ\"";
    assertSameAsANewTypst(including, "searched at " + project.path("parts/b.typ"));
    assertThat(printed()).isEqualTo("Typed");

    project.write("parts/b.typ", "on disk");
    assertThat(type(including).outcome().text()).isEmpty();
    assertThat(printed()).isEqualTo("Main on disk");
    project.type("parts/b.typ", "unsaved");
    type(including);
    assertThat(printed()).isEqualTo("Main unsaved");
    assertThat(drafts).isEmpty();

    project.type("parts/b.typ", "é **");
    assertSameAsANewTypst("** " + including, "no text within stars");
    assertThat(drafts).hasSize(1);
    assertThat(watchers()).hasSize(1);
  }

  @Test
  void aSaveEndsTheProcessAndAnEmptyTextGoesPastIt() throws IOException {
    open("0.15");
    typeUntilTypstStays();
    type("");
    assertThat(printed()).isEmpty();
    type("// " + "More than a pipe holds. ".repeat(10_000) + "\nAgain");
    assertThat(ranANewTypst()).isFalse();
    assertThat(printed()).isEqualTo("Again");

    var unused = project.tool().build(project.watchJob(MAIN), runner);
    assertThat(watchers()).isEmpty();
  }

  @Test
  void aCancelledBuildAndADeadProcessLeaveTheNextKeyWorking() throws IOException {
    open("0.15");
    typeUntilTypstStays();
    runner.cancel();
    assertThatThrownBy(() -> project.tool().build(project.typedJob(MAIN), runner))
        .isInstanceOf(CancellationException.class);
    assertThat(watchers()).isEmpty();

    typeUntilTypstStays();
    watchers().forEach(ProcessHandle::destroyForcibly);
    type("Later");
    assertThat(printed()).isEqualTo("Later");
  }

  @Test
  void aDocumentThatReadsItselfGetsItsOwnText() throws IOException {
    open("0.15");
    typeUntilTypstStays();
    String text = "#read(\"a.typ\").len()";
    assertThat(type(text).outcome().text()).isEmpty();
    assertThat(printed()).isEqualTo(String.valueOf(text.length()));
  }

  @Test
  void anOldTypstIsRunAnewForEachKey() throws IOException {
    open("0.11");
    type("Typed");
    soon().until(() -> project.scratchFolders().isEmpty());
    type("Later");
    assertThat(ranANewTypst()).isTrue();
    assertThat(printed()).isEqualTo("Later");
  }

  @Test
  void noProcessStaysIfTheUserForbidsIt() throws IOException {
    open("0.15");
    project.keepNoProcess();
    type("One");
    type("Two");
    assertThat(project.scratchFolders()).isEmpty();
    assertThat(printed()).isEqualTo("Two");
  }
}
