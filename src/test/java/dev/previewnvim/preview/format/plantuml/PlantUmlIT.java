package dev.previewnvim.preview.format.plantuml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.format.compiler.Samples;
import dev.previewnvim.preview.format.compiler.Saving;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.result.Result;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.sourceforge.plantuml.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the system's PlantUML, and the command line of the newer one that is built in. */
class PlantUmlIT {
  private static final Samples SAMPLES = Samples.of("plantuml");
  private static final String PLAIN = "@startuml\nLock -> Barge : écluse\n@enduml\n";

  private TestProject desk;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    desk = new TestProject(temp, PlantUmlCompiler::new, "plantuml");
    desk.env.put(
        "JAVA_TOOL_OPTIONS",
        "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote");
  }

  private void use(String version) throws URISyntaxException {
    if (version.equals("built in")) {
      Path jar = Path.of(Run.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      desk.cmd("java", "-Djava.awt.headless=true", "-cp", jar.toString(), Run.class.getName());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"system", "built in"})
  void findsNamedDiagramsAndPagesAndCleansOnlyThose(String version) throws Exception {
    use(version);
    desk.write("d/a.puml", "@startuml zeta\nA -> B\nnewpage\nB -> C\n@enduml\n" + PLAIN);
    desk.write("d/a_007.svg", "<svg>a figure</svg>");
    String[] pictures = {"d/zeta.svg", "d/zeta_001.svg", "d/a_001.svg"};
    assertThat(desk.names(desk.succeed("d/a.puml").outputs())).containsExactly(pictures);
    assertThat(desk.artifacts("d/a.puml")).containsExactlyInAnyOrder(pictures);
    assertThat(desk.forget().artifacts("d/a.puml")).containsExactlyInAnyOrder(pictures);
  }

  @ParameterizedTest
  @ValueSource(strings = {"system", "built in"})
  void placesEachErrorAndKeepsTheLastGoodPicture(String version) throws Exception {
    use(version);
    desk.copy(SAMPLES, "canal.puml", "parts/gate.iuml").write("canal.svg", "good");
    Result report = desk.build("canal.puml");
    assertThat(desk.problems(report))
        .map(problem -> problem.replaceFirst(" \\(Assumed.*", ""))
        .containsExactly(
            "parts/gate.iuml:3 error: Syntax Error?",
            "canal.puml:10 error: Syntax Error?",
            "canal.puml:14 error: cannot include gone.iuml");
    assertThat(desk.names(report.inputs()))
        .containsExactlyInAnyOrder("canal.puml", "parts/gate.iuml", "gone.iuml");
    assertThat(desk.read("canal.svg")).isEqualTo("good");
    assertThat(desk.files()).hasSize(3);
  }

  @Test
  void readsAnOddlyNamedSourceAndItsIncludeHoweverSaved() throws IOException {
    desk.env.put("LC_ALL", "C");
    desk.write(TestProject.ODD, Saving.UTF_16_WINDOWS.of("@startuml\n!include b.iuml\n@enduml\n"));
    desk.write("b.iuml", Saving.LATIN_1.of("Lock -> Barge : écluse\n"));
    desk.succeed(TestProject.ODD);
    assertThat(desk.read(TestProject.ODD + ".svg")).containsPattern(">(é|&#233;)cluse</text>");
  }

  @Test
  void writesTheUsersOutputAndStillPlacesErrors() throws IOException {
    desk.output("img/lock.png").write("a.puml", PLAIN.replace("@startuml", "@startuml named"));
    assertThat(desk.names(desk.succeed("a.puml").outputs())).containsExactly("img/lock.png");
    assertThat(Files.readAllBytes(desk.path("img/lock.png"))).containsSequence('P', 'N', 'G');
    desk.write("a.puml", PLAIN.replace("@enduml", "what is this\n@enduml"));
    assertThat(desk.fail("a.puml")).containsExactly("a.puml:3 error: Syntax Error?");
  }

  @Test
  void refusesADiagramThatIsNamedLikeAFigure() throws IOException {
    desk.write("logo.svg", "<svg>mine</svg>");
    desk.write("a.puml", PLAIN.replace("@startuml", "@startuml logo"));
    assertThatThrownBy(() -> desk.build("a.puml")).hasMessageContaining("logo.svg was not made");
    assertThat(desk.read("logo.svg")).isEqualTo("<svg>mine</svg>");
    assertThat(desk.artifacts("a.puml")).isEmpty();
  }

  @Test
  void refusesToReplaceADrawingThatHasTheSourcesName() throws IOException {
    desk.write("a.svg", "<svg xmlns:inkscape='i'/>");
    desk.write("a.puml", PLAIN);
    assertThatThrownBy(() -> desk.build("a.puml")).hasMessageContaining("a.svg was not made");
    assertThat(desk.names(desk.extraArgs("-tpng").succeed("a.puml").outputs()))
        .containsExactly("a.png");
    assertThat(desk.read("a.svg")).contains("inkscape");
  }

  @Test
  void findsTheResultOfTheUsersOwnArguments() throws IOException {
    desk.write("a.puml", PLAIN.replace("@startuml", "@startuml named"));
    desk.args("-tsvg", "-o", "out", "a.puml");
    assertThat(desk.names(desk.succeed("a.puml").outputs())).containsExactly("out/named.svg");
  }
}
