package dev.previewnvim.preview.provider.mermaid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.provider.common.Desk;
import dev.previewnvim.preview.provider.common.Samples;
import dev.previewnvim.preview.provider.common.Saving;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MmdcIT {
  private static final Samples SAMPLES = Samples.of("mermaid");

  private Desk desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new Desk(temp, Mmdc::new, "mmdc");
  }

  @Test
  void drawsAnOddlyNamedSourceAndKeepsThePictureWhenMmdcDrawsAnError() throws IOException {
    String name = Desk.ODD + ".mmd";
    desk.output("img/" + Desk.ODD + ".svg");
    desk.write(name, Saving.UTF_16_WINDOWS.of("flowchart TD\n  A[Boîte]-->B\n"));
    Path picture = desk.succeed(name).outputs().get(0);
    assertThat(picture).content().contains("Boîte");
    assertThat(desk.forget().artifacts(name)).containsExactly("img/" + Desk.ODD + ".svg");

    desk.write(name, SAMPLES.text("pie.mmd"));
    assertThat(desk.fail(name)).singleElement().asString().startsWith(name + ":2 error: Syntax");
    assertThat(picture).content().contains("Boîte");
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
