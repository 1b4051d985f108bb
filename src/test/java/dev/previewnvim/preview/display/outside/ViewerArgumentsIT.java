package dev.previewnvim.preview.display.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.editor.NeovimInstance;
import dev.previewnvim.preview.source.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command lines of the viewers that the suite does not run. */
class ViewerArgumentsIT {
  private static final NeovimInstance NEOVIM =
      new NeovimInstance("/opt/my nvim", "/run/nvim.0", Path.of("/o'plugin"));
  private static final String QUOTED =
      "\"/opt/my nvim\" --headless --clean -l \"/o'plugin/lua/preview/inverse.lua\"";

  private static Sample sample;
  private static String pdf;
  private static String source;
  private static Place cursor;

  @TempDir Path home;
  private Outside outside;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    Path main = folder.toRealPath().resolve("a b.tex");
    Files.writeString(main, "\\documentclass{minimal}\n\\begin{document}\nWord\n\\end{document}\n");
    sample = Sample.latex(main);
    pdf = sample.pdf().toString();
    source = main.getParent() + "/./a b.tex";
    cursor = sample.placeOf("a b.tex", "Word");
  }

  @BeforeEach
  void prepare() {
    outside = new Outside(sample, home);
    outside.context.neovim = NEOVIM;
  }

  @AfterEach
  void close() {
    outside.close();
  }

  /** Opens, saves and searches, and returns the program's command lines. */
  private List<List<String>> drive(String name, String program, String behaviour)
      throws IOException {
    StandIn viewer = outside.install(program, behaviour);
    outside.watch(name);
    viewer.calls();
    outside.save();
    viewer.calls();
    outside.display.sync(cursor);
    List<List<String>> calls = viewer.calls().stream().map(StandIn.Call::arguments).toList();
    assertThat(outside.context.warnings).isEmpty();
    return calls;
  }

  @Test
  void sioyek() throws IOException {
    String editor = QUOTED + " %2 \"%1\"";
    assertThat(drive("sioyek", "sioyek", StandIn.SINGLE))
        .containsExactly(
            List.of("--inverse-search", editor, pdf),
            List.of(
                "--inverse-search",
                editor,
                "--forward-search-file",
                source,
                "--forward-search-line",
                "3",
                pdf));
  }

  @Test
  void okular() throws IOException {
    String editor =
        "'/opt/my nvim' --headless --clean -l '/o'\\''plugin/lua/preview/inverse.lua' %l %f";
    assertThat(drive("okular", "okular", StandIn.SINGLE))
        .containsExactly(
            List.of("--unique", "--editor-cmd", editor, pdf),
            List.of("--unique", pdf + "#src:3 " + source));
  }

  @Test
  void okularThatRunsAlreadyRefusesTheEditorAndIsAskedWithout() throws IOException {
    StandIn okular = outside.install("okular", "[ \"$2\" != --editor-cmd ]");
    outside.watch("okular");
    assertThat(okular.call(2).arguments()).containsExactly("--unique", pdf);
    assertThat(outside.context.warnings).isEmpty();
  }

  @Test
  void okularGetsAUrlWhereANameHoldsAHash() {
    Launch request = new Launch("okular", Path.of("/c#/a.pdf"), NEOVIM, OptionalLong.of(1));
    assertThat(Viewer.OKULAR.show(request, new Viewer.Line("/c#/a.tex", "3")))
        .containsExactly(List.of("okular", "--unique", "file:///c%23/a.pdf#src:3%20/c%23/a.tex"));
  }

  @Test
  void qpdfviewIsRefreshedOverTheBusWhichDoesNotRaiseIt() throws IOException {
    StandIn bus = outside.install("dbus-send", StandIn.HANDS_OVER);
    List<List<String>> calls = drive("qpdfview", "qpdfview", StandIn.SINGLE);
    String instance = calls.get(0).get(2);
    assertThat(instance).matches("[a-z]\\w+");
    assertThat(calls)
        .containsExactly(
            List.of("--unique", "--instance", instance, pdf),
            List.of("--unique", "--instance", instance, pdf + "#src:" + source + ":3:1"));
    assertThat(bus.call(1).arguments())
        .contains("--dest=local.qpdfview." + instance, "string:" + pdf);
  }

  @Test
  void qpdfviewIsRefreshedByOpeningWhereTheBusCannotBeReached() throws IOException {
    List<List<String>> calls = drive("qpdfview", "qpdfview", StandIn.SINGLE);
    assertThat(calls).hasSize(3);
    assertThat(calls.get(1)).isEqualTo(calls.get(0));
  }

  @Test
  void qpdfviewThatWasClosedIsNotBroughtBackByASave() throws IOException {
    assertThat(drive("qpdfview", "qpdfview", StandIn.HANDS_OVER)).hasSize(2);
  }

  @Test
  void skim() throws IOException {
    StandIn script = outside.install("osascript", StandIn.HANDS_OVER);
    assertThat(drive("skim", "displayline", StandIn.HANDS_OVER))
        .containsExactly(List.of("-r", "1", pdf), List.of("-r", "-g", "3", pdf, source));
    List<String> refresh = script.call(1).arguments();
    assertThat(refresh).hasSize(3).startsWith("-e").endsWith(pdf);
    assertThat(refresh.get(1)).contains("revert").doesNotContain(pdf);
  }

  @Test
  void sumatra() throws IOException {
    String editor = QUOTED + " %l \"%f\"";
    assertThat(drive("sumatra", "SumatraPDF", StandIn.SINGLE))
        .containsExactly(
            List.of("-reuse-instance", "-inverse-search", editor, pdf),
            List.of(
                "-reuse-instance", "-inverse-search", editor, "-forward-search", source, "3", pdf));
  }

  @Test
  void aViewerIsFoundWhereItsInstallerPutsIt() throws IOException {
    StandIn sumatra = StandIn.in(home.resolve("SumatraPDF"), "SumatraPDF.exe", StandIn.HANDS_OVER);
    outside.context.env.put("LocalAppData", home.toString());
    outside.watch("sumatra");
    assertThat(sumatra.call(1).arguments()).endsWith(pdf);
  }
}
