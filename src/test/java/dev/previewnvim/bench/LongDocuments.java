package dev.previewnvim.bench;

import dev.previewnvim.bench.Writer.Pace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** From the edits of a writer who does not rest to their page on screen, in LaTeX and Typst. */
final class LongDocuments {
  private static final String BOOK = "LaTeX, 500 pages";
  private static final int MOVES = 5;

  /** The book's times in the browser, with which the split is compared later in the same run. */
  private static final Map<Pace, List<Double>> IN_BROWSER = new HashMap<>();

  private LongDocuments() {}

  static void book(Path folder, Pace pace, String open) throws Exception {
    List<Double> waits =
        measure(folder, BOOK, Samples.latexBook(), open, pace, pace.saves() ? 0.04 : 0.05);
    if (open.equals("browser")) {
      IN_BROWSER.put(pace, waits);
    } else if (IN_BROWSER.containsKey(pace)) {
      Figures.steady("the same, against the browser", waits, IN_BROWSER.get(pace), 1.0);
    }
  }

  /** Each move up passes two sections, which are a little more than a page. */
  static void moves(Path folder) throws Exception {
    try (Desk desk = new Desk(folder, Samples.latexBook(), "browser", Pace.KEYS)) {
      Writer writer = desk.writer;
      var unused = writer.writeAfter("normal! 0");
      List<Double> up = new ArrayList<>();
      for (int move = 0; move < MOVES; move++) {
        up.add(writer.writeAfter("for _ in range(3) | call search('^See', 'b') | endfor | +1"));
      }
      Figures.steady("first key a page further up, " + BOOK, up, desk.baseline, Figures.NO_GOAL);
      unused = writer.writeAfter("set hidden | edit chapter6.tex | call search('{s250}') | +2");
      List<Double> back = new ArrayList<>();
      for (int move = 0; move < MOVES; move++) {
        back.add(writer.writeAfter("buffer #"));
      }
      Figures.steady(
          "first key back in the chapter edited before, " + BOOK,
          back,
          desk.baseline,
          Figures.NO_GOAL);
    }
  }

  static void article(Path folder) throws Exception {
    keys(folder, "LaTeX, 13 pages", Map.of("main.tex", Samples.latex(13, 7)), Figures.NO_GOAL);
  }

  static void shortTypst(Path folder) throws Exception {
    keys(folder, "Typst, 5 pages", Map.of("main.typ", Samples.typst(5)), 1.0);
  }

  static void plainTypst(Path folder) throws Exception {
    keys(folder, "Typst, 300 plain pages", Map.of("main.typ", Samples.plainTypst(300)), 0.5);
  }

  static void longTypst(Path folder) throws Exception {
    keys(folder, "Typst, 300 pages", Map.of("main.typ", Samples.typst(300)), 0.25);
  }

  private static void keys(Path folder, String name, Map<String, String> files, double goal)
      throws Exception {
    var unused = measure(folder, name, files, "browser", Pace.KEYS, goal);
  }

  private static List<Double> measure(
      Path folder, String name, Map<String, String> files, String open, Pace pace, double goal)
      throws Exception {
    try (Desk desk = new Desk(folder, files, open, pace)) {
      List<Double> waits = desk.writer.write(pace);
      Figures.steady(name + ", " + pace.name() + ", to the " + open, waits, desk.baseline, goal);
      return waits;
    }
  }
}
