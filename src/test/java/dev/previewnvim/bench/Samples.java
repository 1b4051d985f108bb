package dev.previewnvim.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** The documents, made of seeded random words. */
final class Samples {
  private static final List<String> WORDS =
      List.of(
          "the",
          "preview",
          "follows",
          "each",
          "change",
          "while",
          "a",
          "compiler",
          "turns",
          "text",
          "into",
          "pages",
          "with",
          "tables",
          "figures",
          "and",
          "notes",
          "for",
          "every",
          "reader");

  private static final String PREAMBLE =
      """
      \\documentclass{%s}
      \\usepackage{amsmath,tikz,pgfplots,hyperref}
      \\pgfplotsset{compat=1.18}
      \\begin{document}
      """;

  private final Random random = new Random(1);

  private String words(int count) {
    return random
        .ints(count, 0, WORDS.size())
        .mapToObj(WORDS::get)
        .collect(Collectors.joining(" "));
  }

  /** Headings, prose, lists, quotes, tables and code. The third line is a paragraph. */
  static String markdown(int bytes) {
    Samples samples = new Samples();
    StringBuilder text = new StringBuilder("# A document\n\nType here\n\n");
    for (int section = 1; text.length() < bytes; section++) {
      text.append("## Section ").append(section).append("\n\n");
      text.append(samples.words(40))
          .append(" **")
          .append(samples.words(2))
          .append("** and `code`,\n");
      text.append(samples.words(30)).append(" [a link](https://example.org/).\n\n");
      for (int item = 0; item < 4; item++) {
        text.append("- ").append(samples.words(7)).append('\n');
      }
      text.append("\n> ").append(samples.words(15)).append("\n\n| a | b | c |\n|---|---|---|\n");
      for (int row = 0; row < 3; row++) {
        text.append("| ")
            .append(samples.words(2))
            .append(" | ")
            .append(section)
            .append(" | *x* |\n");
      }
      text.append("\n```lua\nlocal n = ").append(section).append("\nprint(n + 1)\n```\n\n");
    }
    return text.toString();
  }

  /** An article with one section to a page. The word EDIT is a line of its own on that page. */
  static String latex(int pages, int edited) {
    return PREAMBLE.formatted("article")
        + new Samples().sections(1, pages, edited, "\\newpage\n")
        + "\\end{document}\n";
  }

  /**
   * A book of about 500 pages in twenty chapters, by file. The word EDIT is a line in the middle
   * one.
   */
  static Map<String, String> latexBook() {
    Samples samples = new Samples();
    Map<String, String> files = new HashMap<>();
    StringBuilder main = new StringBuilder(PREAMBLE.formatted("book") + "\\tableofcontents\n");
    for (int chapter = 0; chapter < 20; chapter++) {
      main.append("\\include{chapter").append(chapter).append("}\n");
      files.put(
          "chapter" + chapter + ".tex",
          "\\chapter{Whole}\n" + samples.sections(1 + 38 * chapter, 38 * (chapter + 1), 400, ""));
    }
    files.put("main.tex", main + "\\end{document}\n");
    return files;
  }

  private String sections(int first, int last, int edited, String ending) {
    StringBuilder text = new StringBuilder();
    for (int section = first; section <= last; section++) {
      text.append("\\section{Part}\\label{s").append(section).append("}\nSee section~\\ref{s1}.\n");
      text.append(section == edited ? "EDIT\n" : "");
      for (int paragraph = 0; paragraph < 3; paragraph++) {
        text.append(words(90)).append(".\n\n");
      }
      text.append("\\begin{equation} a^2 + b^2 = \\sum_{i=1}^n c_i \\end{equation}\n");
      if (section % 13 == 2) {
        text.append(
            "\\begin{tikzpicture}\\draw[->] (0,0) -- (2,1) node[right] {$x$};\\draw (1,0) circle (5mm);\\end{tikzpicture}\n");
      } else if (section % 13 == 3) {
        text.append(
            "\\begin{tikzpicture}\\begin{axis}[height=4cm]\\addplot coordinates {(0,0) (1,1) (2,4)};\\end{axis}\\end{tikzpicture}\n");
      }
      text.append(ending);
    }
    return text.toString();
  }

  /** An article with one formula on each line, all different, in paragraphs of 40 lines. */
  static String formulas(int count) {
    Samples samples = new Samples();
    StringBuilder text = new StringBuilder(PREAMBLE.formatted("article"));
    for (int formula = 1; formula <= count; formula++) {
      text.append(
          "%s $\\alpha_{%d} x^2 + f(y) \\le \\sqrt{n}$ %s.%s\n"
              .formatted(
                  samples.words(3), formula, samples.words(3), formula % 40 == 0 ? "\n" : ""));
    }
    return text + "\\end{document}\n";
  }

  /**
   * About so many pages of text and formulas in one file. The word EDIT is a line in the middle.
   */
  static String typst(int pages) {
    Samples samples = new Samples();
    StringBuilder text =
        new StringBuilder(
            """
        #set page(numbering: "1")
        #set heading(numbering: "1.")
        #set math.equation(numbering: "(1)")
        #set par(justify: true)

        """);
    int sections = pages * 91 / 100;
    for (int section = 0; section < sections; section++) {
      text.append(section % 20 == 0 ? "#pagebreak(weak: true)\n= Whole\n\n" : "");
      text.append("== Part <s").append(section).append(">\nSee @s0.\n\n");
      for (int paragraph = 0; paragraph < 5; paragraph++) {
        text.append(section == sections / 2 && paragraph == 1 ? "EDIT\n" : "");
        text.append(
            "%s $x_%d^2$ %s.\n\n$ a^2 + b^%d = sum_(i=1)^n c_i / %d $\n\n"
                .formatted(samples.words(50), paragraph, samples.words(55), paragraph, section));
      }
    }
    return text.toString();
  }

  /** Pages of filler text with a formula each. The word EDIT is a line on the middle page. */
  static String plainTypst(int pages) {
    StringBuilder text = new StringBuilder();
    for (int page = 1; page <= pages; page++) {
      text.append("= Part ").append(page).append("\n\n");
      text.append(page == pages / 2 ? "The writer is at work in this line.\nEDIT\n\n" : "");
      text.append("#lorem(300)\n\n$ sum_(i=1)^n i^2 = x_").append(page).append(" $\n\n");
      text.append(page < pages ? "#pagebreak()\n" : "");
    }
    return text.toString();
  }

  /** A sequence diagram. The third line ends in a label. */
  static String plantuml(int messages) {
    Samples samples = new Samples();
    StringBuilder text = new StringBuilder("@startuml\nparticipant A\n");
    for (int i = 0; i < messages; i++) {
      text.append(List.of("A -> B: ", "B -> C: ", "C --> A: ").get(i % 3))
          .append(samples.words(2))
          .append('\n');
    }
    return text.append("@enduml\n").toString();
  }
}
