package dev.previewnvim.preview.display.window.pagetext;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In the documents, each macro \n prints the page's next number in the order of reading. */
@Tag("tools")
class ColumnsTest {
  private static final String SOURCE =
      """
      \\documentclass{article}\\usepackage{multicol,amsmath,lineno,graphicx}
      \\newcount\\num \\def\\n{\\global\\advance\\num1 no\\the\\num{} }
      \\long\\def\\many#1#2{\\ifnum#1>0 #2\\expandafter\\many\\expandafter{\\the\\numexpr#1-1}{#2}\\fi}
      \\def\\prose#1{\\many{#1}{\\n and the tide is on its way in }\\par}
      \\def\\page{\\clearpage\\global\\num0 }
      \\def\\row#1#2{\\hbox to\\hsize{\\hbox to 165pt{#1}\\hfil\\hbox to 165pt{#2}}}
      \\def\\full#1{no\\the\\numexpr#1\\relax{} and the tide is on its way into}
      \\def\\half#1#2{\\hbox to0pt{\\kern#1\\vtop{\\hsize165pt #2}\\hss}}
      \\pagestyle{myheadings}\\markright{Head}\\sloppy
      \\begin{document}
      \\twocolumn[\\centering{\\Large\\n A title across the page}\\par\\prose{4}\\bigskip]
      \\prose{12}\\section*{\\n Waves}\\prose{6}\\[\\sum_i x_i=1\\]\\prose{5}\\newpage
      \\vspace*{3pt}\\prose{3}\\page\\onecolumn

      \\prose{3}\\begin{multicols}{3}\\prose{24}\\end{multicols}
      \\noindent\\begin{tabular*}{\\hsize}{@{}p{165pt}l}\\many{4}{\\n cell&\\n other cell\\\\}\\end{tabular*}
      \\begin{multicols}{2}\\many{24}{\\noindent\\n entry, 12\\par}\\end{multicols}\\page

      \\many{9}{\\global\\advance\\num1 \\row{\\full{\\num}}{\\full{\\num+9}}}\\page

      \\hbox{\\half{180pt}{\\global\\num8 \\prose{8}}\\half{0pt}{\\global\\num0 \\prose{8}}}\\page

      \\noindent\\begin{tabular}{p{160pt}p{160pt}}\\many{4}{Cell \\prose{3}&Side \\prose{3}\\\\}\\end{tabular}
      \\many{9}{\\noindent Chapter on tides\\hfill Page\\par}
      \\begin{align}\\text{height}&=a&\\text{depth}&=b\\\\\\text{width}&=c&\\text{length}&=d\\end{align}
      \\noindent\\begin{minipage}[t]{240pt}Slide \\prose{12}\\end{minipage}\\hfill
      \\begin{minipage}[t]{90pt}Aside \\prose{4}\\end{minipage}\\par
      \\noindent Body\\marginpar{Note \\prose{2}} \\prose{9}\\page

      \\twocolumn\\linenumbers\\prose{12}\\newpage\\prose{12}\\page\\nolinenumbers

      \\prose{30}\\noindent\\rlap{\\smash{\\kern90pt\\rotatebox{40}{\\Huge DRAFT COPY}}}\\newpage
      \\many{9}{\\noindent v1\\par\\prose{2}}
      \\end{document}
      """;

  private static List<PageText> pages = List.of();

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    pages = CompiledPages.ofLatex(folder, "pdflatex", SOURCE);
  }

  @Test
  void aShortSecondColumnFollowsTheFirstBelowTheHeadAndTheTitle() {
    List<String> lines = assertInOrder(pages.get(0), 32);
    assertThat(lines.get(0)).matches("Head +1");
    assertThat(lines)
        .filteredOn(line -> line.contains("no30"))
        .singleElement()
        .asString()
        .matches(" {0,5}no30.*");
  }

  @Test
  void threeColumnsATableAndAnIndexKeepTheirPlaces() {
    assertThat(assertInOrder(pages.get(1), 59))
        .anyMatch(line -> line.matches("no28 cell +no29 other cell"))
        .contains("no36 entry, 12", "no59 entry, 12");
  }

  @Test
  void columnsThatAreDrawnRowByRowOrFromTheRightAreReadInOrder() {
    assertInOrder(pages.get(2), 18);
    assertInOrder(pages.get(3), 16);
  }

  @Test
  void tablesContentsEquationsAndNotesAreNotColumns() {
    List<String> lines = new TextGrid(pages.get(4)).lines();
    assertThat(lines).filteredOn(line -> line.matches(" *Cell.*Side.*")).hasSize(4);
    assertThat(lines).filteredOn(line -> line.matches("Chapter on tides +Page")).hasSize(9);
    assertThat(lines)
        .anyMatch(line -> line.matches(" *height.*depth.*\\(1\\)"))
        .anyMatch(line -> line.matches("Slide.*Aside.*"))
        .anyMatch(line -> line.matches("Body.*Note.*"));
  }

  @Test
  void lineNumbersStayBesideTheirLinesInColumns() {
    assertThat(assertInOrder(pages.get(5), 24)).anyMatch(line -> line.matches(" *\\d+ +no13.*"));
  }

  @Test
  void aWatermarkAcrossTheGutterDoesNotCutTheColumns() {
    assertInOrder(pages.get(6), 48);
  }

  @Test
  void theColumnsOfTypstComeOneAfterTheOther(@TempDir Path folder) throws IOException {
    String source =
        """
        #set page(columns: 2, numbering: "1", header: [Head #h(1fr) Tides])
        #for n in range(1, 41) [no#n and the tide is on its way in #if n == 25 {colbreak()}]
        """;
    List<String> lines = assertInOrder(CompiledPages.ofTypst(folder, source).get(0), 40);
    assertThat(lines.get(0)).matches("Head +Tides");
    assertThat(lines.get(lines.size() - 1)).matches(" +1");
  }

  /** Checks the order of the numbers in the text and in the grid, and returns the grid's lines. */
  private static List<String> assertInOrder(PageText page, int count) {
    TextGrid grid = new TextGrid(page);
    for (String text : List.of(page.text(), String.join("\n", grid.lines()))) {
      assertThat(Pattern.compile("no\\d+").matcher(text).results().map(MatchResult::group))
          .as(text)
          .containsExactlyElementsOf(
              IntStream.rangeClosed(1, count).mapToObj(n -> "no" + n).toList());
    }
    int last = page.text().indexOf("no" + count);
    var range = grid.ranges(page.areas(1, last, last + 4)).get(0);
    assertThat(grid.lines().get(range.line()).substring(range.start())).startsWith("no" + count);
    assertThat(grid.offsetAt(range.line(), range.start())).contains(last);
    return grid.lines();
  }
}
