package dev.previewnvim.preview.format.typst.snippet;

import static dev.previewnvim.support.Patience.soon;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.format.typst.Typst;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("tools")
class TypstSnippetsDrawTest {
  private static final String TEMPLATE =
      """
      #let thesis(title: "", body) = {
        set document(title: title)
        set page(width: 500pt, margin: (x: 40pt), fill: yellow, numbering: "1", background: [Draft],
          header: context query(heading).first().body)
        set text(size: 14pt)
        set math.equation(numbering: "(1)")
        show figure.caption: it => [Fig #context it.counter.display(it.numbering): #it.body]
        show link: it => [#it (link)]
        state("language").update("Welsh")
        page[= #title]
        outline()
        columns(2, gutter: 20pt, body)
        bibliography("refs.bib")
      }
      """;

  private final Processes processes = new Processes();
  private Path temporary;
  private TypstSnippetProject project;
  private TestProject files;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    temporary = folder;
    project = new TypstSnippetProject(folder, new Typst().snippets());
    files = project.files.keepNoProcess();
  }

  @AfterEach
  void close() throws IOException {
    project.converter.close();
    processes.close();
    assertThat(files.scratchFolders()).isEmpty();
  }

  private void use(String tool) {
    files.cmd(TestTools.PROJECT.resolve(".tools/" + tool + "/bin/typst").toString(), "compile");
  }

  private List<Rendering> draw(String name, List<Snippet> snippets) throws IOException {
    return project.converter.draw(project.job(name), snippets, new Runner(processes));
  }

  private List<Rendering> draw(String name) throws IOException {
    return draw(name, project.find(name));
  }

  /** Returns each page's text without spaces and with its warning, or the failure's message. */
  private static List<String> texts(List<Rendering> renderings) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Rendering rendering : renderings) {
      if (rendering instanceof Rendering.PdfPart part) {
        try (PDDocument pdf = Loader.loadPDF(part.pdf().read())) {
          PDFTextStripper stripper = new PDFTextStripper();
          stripper.setStartPage(part.page());
          stripper.setEndPage(part.page());
          String text = Normalizer.normalize(stripper.getText(pdf), Normalizer.Form.NFKC);
          texts.add(
              text.replaceAll("\\s", "")
                  + (part.warning().isEmpty() ? "" : " ! " + part.warning()));
        }
      } else {
        texts.add("failure: " + ((Rendering.Failure) rendering).message());
      }
    }
    return texts;
  }

  /** Returns the bounds, in points, of what is not transparent. */
  private static Rectangle ink(Rendering rendering) throws IOException {
    Rendering.PdfPart part = (Rendering.PdfPart) rendering;
    try (PDDocument pdf = Loader.loadPDF(part.pdf().read())) {
      BufferedImage image = new PDFRenderer(pdf).renderImage(part.page() - 1, 1, ImageType.ARGB);
      Rectangle ink = new Rectangle(-1, -1);
      for (int y = 0; y < image.getHeight(); y++) {
        for (int x = 0; x < image.getWidth(); x++) {
          if (image.getRGB(x, y) >>> 24 > 100) {
            ink.add(new Rectangle(x, y, 1, 1));
          }
        }
      }
      return ink;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"typst-0.11", "typst-0.15"})
  void aChapterIsDrawnWithItsTemplatesRulesButWithoutItsPages(String tool) throws IOException {
    use(tool);
    files.extraArgs("--input", "who=Ada", "--root", files.root.toString());
    files.write("lib/thesis.typ", TEMPLATE);
    files.write("lib/refs.bib", "@book{knuth, title={T}, author={K}, year={1984}}");
    files.write(
        "main.typ",
        """
        #import "lib/thesis.typ": thesis
        #let only-main = 1
        #show: thesis.with(title: "Title")
        $ 1 $ <first> and a half-typed $x +

        #[
          #show "old": "new"
          #include "parts/all.typ"
        ]
        #show "new": "late"
        """);
    files.write("parts/all.typ", "#show \"Ada\": \"Lady\"\n#include \"é #1/one.typ\"");
    files.write("parts/é #1/names.typ", "#let imported = [é]\r\n".getBytes(UTF_16));
    files.write(
        "parts/é #1/bar.svg",
        "<svg xmlns='http://www.w3.org/2000/svg' width='10' height='1'><rect width='10' height='1'/></svg>");
    files.write("parts/é #1/one.typ", "saved");
    files.type(
        "parts/é #1/one.typ",
        """
        #import "names.typ": *
        #let num = 1
        $x$ $y_(y_y)$ $num$
        #[#let num = 2; #set text(20pt); $num$]
        #{ let num = 3
           $num$ }
        #(num += 3)
        $ num "old" imported #sys.inputs.who $ <second>
        #image("bar.svg", width: 80%)
        #figure([Body], placement: top, caption: [See @first, @knuth, #link(<first>)[this]])
        #figure([Own], numbering: "1", caption: [Count])
        #emph(context [#counter("own").step() Theorem #context counter("own").display()])
        #emph(context state("language").get())
        """);
    List<String> before = files.files();
    String name = "parts/é #1/one.typ";
    List<Snippet> snippets =
        project.find(name).stream().filter(it -> !it.source().matches("#(link|co).*")).toList();
    List<Rendering> drawn = draw(name, snippets);
    assertThat(texts(drawn))
        .containsExactly(
            "x",
            "yyy",
            "1",
            "2",
            "3",
            "4newéLady",
            "",
            "BodyFig:See@first,@knuth,this",
            "OwnFig?:Count",
            "Theorem? ! " + TypstFragment.ALONE,
            "Welsh ! " + TypstFragment.ALONE);
    Rendering.Metrics plain = ((Rendering.PdfPart) drawn.get(0)).metrics();
    assertThat(plain.fontSize()).isEqualTo(14);
    assertThat(ink(drawn.get(0)).getMaxY()).isCloseTo(plain.baseline(), within(1.0));
    assertThat(ink(drawn.get(0)).width).isLessThan(10);
    Rendering.Metrics large = ((Rendering.PdfPart) drawn.get(3)).metrics();
    assertThat(large.fontSize()).isEqualTo(20);
    assertThat(ink(drawn.get(3)).getMaxY()).isCloseTo(large.baseline(), within(1.0));
    assertThat(ink(drawn.get(6)).width).isCloseTo(160, within(1));
    assertThat(files.files()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"typst-0.11", "typst-0.15"})
  void anErrorFailsOnlyTheSnippetsThatDependOnIt(String tool) throws IOException {
    use(tool);
    files.write("lib.typ", "#let fine = 1\n#let wrong = nothing");
    files.write(
        "main.typ",
        """
        #let twice(x) = 2 * x + missing
        #let broken = 1 + "a"
        #let derived = broken
        #let open = (1,
        $1$ $oops$ $twice(#1)$ $derived$ $open$ $ 2 + #(1 +) $ $3$
        #[#set text(size: "big"); $4$]
        #[#import "lib.typ": *; $fine$]
        #[#show: body => block(body); #show: body => context block(body); $5$]
        """);
    assertThat(texts(draw("main.typ")))
        .satisfiesExactly(
            it -> assertThat(it).isEqualTo("1"),
            it -> assertThat(it).startsWith("failure: unknown variable: oops"),
            it -> assertThat(it).startsWith("failure: main.typ:1: unknown variable: missing"),
            it -> assertThat(it).startsWith("failure: main.typ:2: cannot add"),
            it -> assertThat(it).isEqualTo("failure: main.typ:4: unclosed delimiter"),
            it -> assertThat(it).startsWith("failure: expected expression"),
            it -> assertThat(it).isEqualTo("3"),
            it -> assertThat(it).startsWith("4 ! ").contains("main.typ:6: expected length"),
            it -> assertThat(it).startsWith("failure: lib.typ:2: unknown variable: nothing"),
            it -> assertThat(it).startsWith("5 ! ").contains("template at main.typ:8"));
  }

  @Test
  void theMainFileAndAFileWithAComputedNameGetEachRuleOnce() throws IOException {
    files.write(
        "main.typ",
        """
        #show math.equation: it => [(#it)]
        $1$
        #for name in ("part",) { include name + ".typ" }
        #show math.equation: it => [late #it]
        """);
    files.write("part.typ", "$2$\n#set figure(numbering: none)\n#figure([], caption: [Plain])");
    assertThat(texts(draw("main.typ"))).containsExactly("(1)");
    assertThat(texts(draw("part.typ"))).containsExactly("(2)", "Plain");
  }

  @Test
  void aFormulaInALoopOrAFunctionIsDrawnUnlessItUsesTheirVariables() throws IOException {
    files.write(
        "main.typ",
        """
        #let i = 7
        #let n = 0
        #for i in range(3) [ $x_#i$ #let two = 2; $x_i two$ #let next = i + 1; $next$ ]
        #while n < 3 { $#n$; n += 1 }
        #let f(pi) = $pi$
        #let g(y) = $#i$
        $#i #n$ $foo$
        """);
    String reason = "` has no single value here, since this is inside a loop or a function";
    List<String> texts = texts(draw("main.typ"));
    assertThat(texts)
        .startsWith(
            "failure: `i" + reason,
            "xi2",
            "failure: `i" + reason,
            "failure: `n" + reason,
            "failure: `pi" + reason,
            "7",
            "73");
    assertThat(texts.get(7)).startsWith("failure: unknown variable: foo; hint: ");
  }

  @Test
  void aRangeIsDrawnInTheSyntaxOfItsPlace() throws IOException {
    files.write(
        "main.typ", "#let num = 7\n= Head\n*Bold* #num\n$ a + alpha num $ #box(str(num + 1)) $x +");
    List<Snippet> ranges =
        List.of("= Head\n*Bold* #num", "alpha num", "str(num + 1)", "$x +").stream()
            .map(words -> project.select("main.typ", words))
            .toList();
    assertThat(texts(draw("main.typ", ranges)))
        .containsExactly("HeadBold7", "α7", "8", "failure: unclosed delimiter");
    assertThat(project.select("main.typ", "\n$ a + alpha num $ "))
        .isEqualTo(project.find("main.typ").get(0));
  }

  @Test
  void anEndlessSnippetIsEndedAndReported() throws IOException {
    project = new TypstSnippetProject(temporary, new TypstSnippets(Duration.ofSeconds(2)));
    project.files.keepNoProcess().extraArgs("--ignore-system-fonts");
    files.write("main.typ", "#box({ let a = range(99999); for i in a { for j in a { } } })");
    assertThat(texts(draw("main.typ")))
        .containsExactly("failure: typst did not finish within 2 seconds");
    Runner cancelled = new Runner(processes);
    cancelled.cancel();
    assertThatThrownBy(
            () ->
                project.converter.draw(
                    project.job("main.typ"), project.find("main.typ"), cancelled))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aResidentTypstServesTheKeysAndSeesEveryChange() throws IOException {
    project = new TypstSnippetProject(temporary, new Typst().snippets());
    files = project.files;
    Path runs = temporary.resolve("runs");
    files.standIn("echo \"$1\" >> '" + runs + "'\nexec typst \"$@\"", "compile");
    files.write("main.typ", "#import \"lib.typ\": num\n$num$");
    files.write("lib.typ", "#let num = 0");
    soon()
        .pollInSameThread()
        .until(
            () -> {
              long before = compilesIn(runs);
              assertThat(texts(draw("main.typ"))).containsExactly("0");
              return compilesIn(runs) == before;
            });
    long compiles = compilesIn(runs);
    files.write("lib.typ", "#let num = 1");
    assertThat(texts(draw("main.typ"))).containsExactly("1");
    files.type("main.typ", "#import \"lib.typ\": num\n$nu$ $numb$");
    assertThat(texts(draw("main.typ")).get(1)).startsWith("failure: unknown variable: numb");
    files.type("main.typ", "#import \"lib.typ\": num\n$num 3$").type("lib.typ", "#let num = 2");
    assertThat(texts(draw("main.typ"))).containsExactly("23");
    assertThat(compilesIn(runs)).isEqualTo(compiles);
  }

  private static long compilesIn(Path runs) {
    return Disk.lines(runs).stream().filter("compile"::equals).count();
  }
}
