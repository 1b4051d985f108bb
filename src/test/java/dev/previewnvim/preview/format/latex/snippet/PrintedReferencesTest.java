package dev.previewnvim.preview.format.latex.snippet;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Jobs;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripperByArea;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles small documents, and reads the text in the areas that references lead to. */
@Tag("tools")
class PrintedReferencesTest {
  private static final String BODY =
      """
      \\begin{document}
      Opening words stand before everything else \\cite{knuth,lamport}.
      \\section{Rivers}\\label{sec}
      Water always runs downhill towards the distant sea,
      and carries gravel along its winding bed. \\filler\\filler Faraway.

      Another paragraph introduces the famous formula,
      which every pupil learns sooner or later:
      \\begin{equation}
        \\mathrm{energy} = \\mathrm{mass} \\label{one}
      \\end{equation}
      Between both displays comes some prose,
      written only for keeping them apart.
      \\begin{align}
        \\mathrm{upper} &= a \\\\
        \\mathrm{lower} &= b \\label{two}
      \\end{align}
      Following remarks prepare the central claim,
      whose proof nobody has ever seen.
      \\begin{theorem}\\label{thm}
        Every bounded river reaches some ocean,
        unless thirsty deserts swallow it.
      \\end{theorem}
      Several cases deserve their own mention.\\footnote{Small print.\\label{note}}
      \\begin{figure}[t]
        \\centering
        \\input{drawing}
        \\caption{Delta seen from above}
        \\label{fig}
      \\end{figure}
      \\begin{enumerate}
        \\item Brooks are rather small.
        \\item Streams grow much larger,
          especially during spring floods.\\label{item}
        \\item Torrents destroy old bridges.
      \\end{enumerate}
      \\filler\\filler\\filler\\filler\\filler\\filler

      BIBLIOGRAPHY
      \\end{document}
      """;
  private static final String BIB =
      """
      @book{knuth, author = {Donald Knuth}, title = {The Art of Computer Programming},
        publisher = {Addison and Wesley and their many partners}, year = 1968}
      @book{lamport, author = "Lamport, Leslie", title = "A Document Preparation System",
        publisher = {Pearson}, year = {1986}}
      @book{uncited, author = {Ann Other}, title = {Never Printed}, year = 2001}
      """;

  @TempDir Path folder;
  private final PrintedReferences references = new PrintedReferences();
  private final Map<Path, String> unsaved = new HashMap<>();

  static TexBuild build(Path main, Map<Path, String> unsaved) {
    Path folder = FilePaths.folder(main);
    JobPaths paths = new JobPaths(main, folder, folder, folder, FilePaths.stem(main));
    Project project = new Project(folder, Map.of(), new Sources(unsaved), folder);
    CommandLine command = new CommandLine(List.of("pdflatex"), folder, Map.of());
    return TexBuild.of(
        Jobs.of(main, project, paths.pdf(), Jobs.OPTIONS),
        new Runner(new Processes()),
        new Plan(command, paths, paths.pdf(), null, false, Set.of(), List.of()));
  }

  static List<Snippet> find(String code) {
    return PrintedReferences.find(Path.of("a.tex"), SourceText.of(code), TexCode.live(code), "c");
  }

  private String compile(String options, String packages, String bibliography, String helper)
      throws IOException {
    String source =
        "\\documentclass[%s]{article}\\usepackage{amsmath}%s\n".formatted(options, packages)
            + "\\newtheorem{theorem}{Theorem}\\newcommand\\filler{"
            + "Lorem ipsum dolor sit amet. ".repeat(6)
            + "}\n"
            + BODY.replace("BIBLIOGRAPHY", bibliography);
    Files.writeString(folder.resolve("main.tex"), source);
    Files.writeString(folder.resolve("works.bib"), BIB);
    Files.writeString(folder.resolve("drawing.tex"), "\\fbox{Picture\\rule{0pt}{3cm}}\n\n");
    String[] tex = {"pdflatex", "-synctex=1", "-interaction=nonstopmode", "main"};
    if (!helper.isEmpty()) {
      TestTools.run(folder, tex);
      TestTools.run(folder, helper, "main");
    }
    TestTools.run(folder, tex);
    return source;
  }

  private void edit(String source) {
    unsaved.put(FilePaths.real(folder.resolve("main.tex")), source);
  }

  /** Returns the text that a command shows, followed by any warning, or else the failure. */
  private String shown(String command) throws IOException {
    Rendering drawn =
        references.draw(build(folder.resolve("main.tex"), unsaved), find(command).get(0));
    if (!(drawn instanceof Rendering.PdfPart part)) {
      return ((Rendering.Failure) drawn).message();
    }
    assertThat(part.metrics().fontSize()).isBetween(9.9, 10.1);
    try (PDDocument pdf = Loader.loadPDF(part.pdf().read())) {
      PDFTextStripperByArea stripper = new PDFTextStripperByArea();
      stripper.addRegion("area", part.area());
      stripper.extractRegions(pdf.getPage(part.page() - 1));
      String text = stripper.getTextForRegion("area").replace("-\n", "") + " " + part.warning();
      return CharMatcher.whitespace().trimAndCollapseFrom(text, ' ');
    }
  }

  private void assertLabelsAreShown() throws IOException {
    assertThat(shown("\\eqref{one}")).isEqualTo("energy = mass (1)");
    assertThat(shown("\\ref{two}")).isEqualTo("upper = a (2) lower = b (3)");
    assertThat(shown("\\cref{thm}")).startsWith("Theorem 1 Every").endsWith("swallow it.");
    assertThat(shown("\\ref{fig}")).isEqualTo("Picture Figure 1: Delta seen from above");
    assertThat(shown("\\ref{note}")).matches("1 ?Small print.");
    assertThat(shown("\\ref{item}")).startsWith("2. Streams").endsWith("floods.");
    assertThat(shown("\\ref{sec}")).startsWith("1 Rivers Water").doesNotContain("Faraway", "PDF");
  }

  private void assertWorksAreShown() throws IOException {
    assertThat(shown("\\cite{knuth}")).startsWith("[1] Donald Knuth").endsWith("1968.");
    assertThat(shown("\\cite{lamport}")).startsWith("[2] Leslie Lamport").endsWith("1986.");
    assertThat(shown("\\cite{uncited}")).contains("not in main.pdf yet");
    assertThat(shown("\\cite{typo}")).contains("has no entry 'typo'");
  }

  @ParameterizedTest
  @CsvSource({"onecolumn,''", "twocolumn,\\usepackage{hyperref}"})
  void showsEachKindOfPlaceAlsoAfterEditsAndWithoutAuxiliaryFiles(String options, String packages)
      throws IOException {
    String source =
        compile(options, packages, "\\bibliographystyle{plain}\\bibliography{works}", "bibtex");
    assertLabelsAreShown();
    assertWorksAreShown();
    assertThat(shown("\\ref{typo}")).contains("has no \\label{typo}");

    edit(source.replace("{one}", "{x}").replace("{two}", "{one}"));
    assertThat(shown("\\ref{one}")).contains("may be the wrong place");
    assertThat(shown("\\ref{x}")).contains("not in main.pdf yet");
    String moved = source.replace("Opening", "New line.\n".repeat(6) + "Opening");
    edit(moved);
    assertLabelsAreShown();

    Files.delete(folder.resolve("main.aux"));
    Files.writeString(
        folder.resolve("main.bbl"),
        Disk.raw(folder.resolve("main.bbl"))
            .replace("\\bibitem{knuth}", "\n".repeat(5) + "\\bibitem{knuth}"));
    Files.setLastModifiedTime(folder.resolve("main.pdf"), FileTime.from(Instant.now()));
    assertLabelsAreShown();
    assertWorksAreShown();
    edit(moved.replace("Between", "\\begin{equation}\nx\\label{new}\n\\end{equation}\nBetween"));
    assertThat(shown("\\ref{new}")).contains("not in main.pdf yet");
    assertThat(shown("\\ref{two}")).isEqualTo("upper = a (2) lower = b (3)");
  }

  @Test
  void showsAnEntryOfBiblatex() throws IOException {
    compile(
        "twocolumn",
        "\\usepackage[backend=bibtex]{biblatex}\\addbibresource{works.bib}",
        "\\printbibliography",
        "bibtex");
    assertWorksAreShown();
  }

  @Test
  void showsAWrittenBibliographyAndSaysWhatIsMissing() throws IOException {
    assertThat(shown("\\ref{one}")).isEqualTo("there is no main.pdf yet; run :Preview compile");
    compile(
        "",
        "",
        "\\begin{thebibliography}{9}\n\\bibitem{knuth} First work.\n\\bibitem[L]{lamport}\nSecond work.\n\\end{thebibliography}",
        "");
    assertThat(shown("\\cite{knuth}")).isEqualTo("[1] First work.");
    assertThat(shown("\\cite{lamport}")).isEqualTo("[L] Second work.");
    Files.delete(folder.resolve("main.synctex.gz"));
    assertThat(shown("\\ref{one}")).contains("has no SyncTeX file");
  }

  @Test
  void dividesACommandBetweenItsKeys() {
    List<Snippet> found =
        find(
            """
            \\citep*[see][p.~3]{a, b,%
              c} \\crefrange{d}{e} \\hyperref[f]{text} \\ref*{g,h} \\cites[1]{i}[2]{j} \\Textcite{k}
            % \\ref{no}
            \\\\ref{no} \\ref{#1} \\href{no}{no} \\nocite{no} \\refstepcounter{no} \\cite{} \\ref{open
            """);
    assertThat(found.stream().map(ReferenceCommands::keyOf))
        .containsExactly("a", "b", "c", "d", "e", "f", "g,h", "i", "j", "k");
    assertThat(found.stream().limit(5).map(Snippet::source))
        .containsExactly("\\citep*[see][p.~3]{a,", " b,", "%\n  c}", "\\crefrange{d}", "{e}");
    assertThat(found).allMatch(PrintedReferences::isReference);
    Snippet first = found.get(0);
    assertThat(
            PrintedReferences.isReference(new Snippet(first.kind(), first.span(), "\\ref{a}", "c")))
        .isFalse();
  }
}
