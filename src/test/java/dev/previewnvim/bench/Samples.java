package dev.previewnvim.bench;

import java.util.List;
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

  /** One section to a page. The word EDIT stands in the first. */
  static String latex(int pages) {
    Samples samples = new Samples();
    StringBuilder text =
        new StringBuilder(
            """
            \\documentclass{article}
            \\usepackage{amsmath,tikz,pgfplots,hyperref}
            \\pgfplotsset{compat=1.18}
            \\begin{document}
            EDIT
            """);
    for (int page = 1; page <= pages; page++) {
      text.append("\\section{Part}\\label{s").append(page).append("}\nSee section~\\ref{s1}.\n");
      for (int paragraph = 0; paragraph < 3; paragraph++) {
        text.append(samples.words(90)).append(".\n\n");
      }
      text.append("\\begin{equation} a^2 + b^2 = \\sum_{i=1}^n c_i \\end{equation}\n");
      if (page % 13 == 2) {
        text.append(
            "\\begin{tikzpicture}\\draw[->] (0,0) -- (2,1) node[right] {$x$};\\draw (1,0) circle (5mm);\\end{tikzpicture}\n");
      } else if (page % 13 == 3) {
        text.append(
            "\\begin{tikzpicture}\\begin{axis}[height=4cm]\\addplot coordinates {(0,0) (1,1) (2,4)};\\end{axis}\\end{tikzpicture}\n");
      }
      text.append("\\newpage\n");
    }
    return text.append("\\end{document}\n").toString();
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
