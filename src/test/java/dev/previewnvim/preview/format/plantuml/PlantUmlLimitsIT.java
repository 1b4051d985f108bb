package dev.previewnvim.preview.format.plantuml;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.support.Jobs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import net.sourceforge.plantuml.sdot.CucaDiagramFileMakerSmetana;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlantUmlLimitsIT {

  /** Leaves a million characters in {@code $m}. */
  private static final String MILLION =
      "!$m = \"a\"\n!while %strlen($m) < 1000000\n!$m = $m + $m\n!endwhile\n";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "!$s = \"ab\"\n!while 1\n!$s = $s + $s\n!endwhile",
        "!function $f($s)\n!return $f($s + $s)\n!endfunction\nA -> B : $f(\"ab\")",
        "!procedure $p()\n!local $s = \"ab\"\n!while 1\n!$s = $s + $s\n!endwhile\n!endprocedure\n$p()",
        "!define S a\n!while 1\n!define S S S\n!endwhile",
        MILLION
            + "!$j = [1]\n!$j = %json_add($j, $m)\n!while 1\n!$j = %json_add($j, $j)\n!endwhile",
        MILLION + "A -> B : $m\nA -> B : $m\nA -> B : $m\nA -> B : $m\nA -> B : $m"
      })
  void textThatKeepsGrowingIsRefused(String macros) {
    RenderedFile buffer = new RenderedFile(folder, "doc.puml");
    buffer.render(macros + "\n");
    assertThat(buffer.problems())
        .singleElement()
        .asString()
        .endsWith("its macros make more than 5000000 characters");
    assertThat(buffer.page("A -> B\n").select("img")).hasSize(1);
  }

  @Test
  void manyLargeValuesAreRefusedOnTheirLine() {
    RenderedFile buffer = new RenderedFile(folder, "doc.puml");
    buffer.render(MILLION + "!$all = " + "%strlen($m) + ".repeat(200) + "1\nA -> B\n");
    assertThat(buffer.problems()).containsExactly("5: the diagram's macros do not come to an end");
  }

  @Test
  void aSpriteIsNotEnlargedBeyondReason() {
    RenderedFile buffer = new RenderedFile(folder, "doc.puml");
    String sprite = "sprite $a [2x2/16] {\nFF\nFF\n}\nA -> B : ";
    assertThat(buffer.page(sprite + "<$a*1.125> <$a{scale=12}>\n").select("img")).hasSize(1);
    for (String use : List.of("<$a*100>", "<#red$a{scale=200}>")) {
      buffer.render(sprite + use + "\n");
      assertThat(buffer.problems())
          .containsExactly("5: a sprite or an image must have a scale below 100");
    }
  }

  @Test
  void aSlowLayoutIsGivenUpAndOthersAreDrawnOnceItEnds() throws ReflectiveOperationException {
    // Once its classes are loaded, PlantUML reaches the layout well within the limit.
    assertThat(draw(PlantUmlThread.SHARED, "class A\n").error()).isEmpty();
    PlantUmlThread thread = new PlantUmlThread(Duration.ofSeconds(2));
    var field = CucaDiagramFileMakerSmetana.class.getDeclaredField("lock");
    field.setAccessible(true);
    // Every layout takes this lock, so this one lasts for as long as the test wants.
    synchronized (field.get(null)) {
      assertThat(draw(thread, "class A\n").error())
          .isEqualTo("the diagram was not drawn within 2 seconds");
      Drawing refused = draw(thread, "A -> B\n");
      assertThat(refused.error()).contains("still busy");
      assertThat(LinkedFiles.areCurrent(refused.versions())).isFalse();
    }
    soon().until(() -> draw(thread, "A -> B\n").images().contains("<img"));
  }

  @Test
  void slowMacrosAreStoppedWhenTheTimeIsUp() {
    PlantUmlThread thread = new PlantUmlThread(Duration.ofSeconds(1));
    // Each round backtracks for some milliseconds, and all of them for hours.
    String rounds = "!$i = 0\n!while $i < 900\n!$i = $i + 1\n";
    String slow =
        "!procedure $p()\n"
            + rounds.replace("$i", "$k")
            + "!$x = %splitstr_regex(\"aaaaaaaaaaaaaaaaaaaa\", \"(.*a){12}b\")\n"
            + "!endwhile\n!endprocedure\n"
            + rounds
            + "$p()\n!endwhile\n";
    assertThat(draw(thread, slow).error()).contains("not drawn within");
    soon().until(() -> draw(thread, "A -> B\n").images().contains("<img"));
  }

  private Drawing draw(PlantUmlThread thread, String text) {
    try (Processes processes = new Processes()) {
      Path file = folder.resolve("doc.puml");
      Job job =
          Jobs.of(
              file, new Project(folder, Map.of(), Sources.onDisk(), folder), null, Jobs.OPTIONS);
      return thread.draw(
          text, new RenderPass(job, new Runner(processes), "", job.project().root(), false, false));
    }
  }
}
