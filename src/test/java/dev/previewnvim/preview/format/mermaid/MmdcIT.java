package dev.previewnvim.preview.format.mermaid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.format.compiler.Saving;
import dev.previewnvim.preview.format.compiler.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MmdcIT {
  private static final Samples SAMPLES = Samples.of("mermaid");

  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, Mmdc::new, "mmdc");
  }

  @Test
  void drawsAnOddlyNamedSourceAndKeepsThePictureWhenMmdcDrawsAnError() throws IOException {
    String name = TestProject.ODD + ".mmd";
    desk.output("img/" + TestProject.ODD + ".svg");
    desk.write(name, Saving.UTF_16_WINDOWS.of("flowchart TD\n  A[Boîte]-->B\n"));
    Path picture = desk.succeed(name).outputs().get(0);
    assertThat(picture).content().contains("Boîte");
    assertThat(desk.forget().artifacts(name)).containsExactly("img/" + TestProject.ODD + ".svg");

    desk.write(name, SAMPLES.text("pie.mmd"));
    assertThat(desk.fail(name)).singleElement().asString().startsWith(name + ":2 error: Syntax");
    assertThat(picture).content().contains("Boîte");
  }

  @Test
  void aDrawnErrorIsTakenBackWhenTheUsersArgumentsMakeMmdcWriteInPlace() throws IOException {
    desk.write("a.mmd", "pie");
    desk.write(
        "error.svg",
        "<svg id=\"my-svg\" aria-roledescription=\"error\"><text>Syntax error in text</text></svg>");
    desk.write("a.svg", "<svg id=\"my-svg\">good</svg>");
    assertThat(desk.standIn("cp error.svg a.svg").args("-i", "a.mmd").fail("a.mmd")).hasSize(1);
    assertThat(desk.read("a.svg")).contains("good");
  }

  @Test
  void placesAnErrorInUnsavedText() throws IOException {
    desk.write("a.mmd", "");
    desk.write("a.svg", "<svg>a figure</svg>");
    assertThat(desk.type("a.mmd", SAMPLES.text("flow.mmd")).fail("a.mmd"))
        .singleElement()
        .asString()
        .startsWith("a.mmd:15:14 error: Parse error");
    assertThat(desk.artifacts("a.mmd")).isEmpty();
  }
}
