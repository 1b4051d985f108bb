package dev.previewnvim.preview.display.outside;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Where Poppler sees a sample's words: a witness that knows neither SyncTeX nor PDF.js. */
final class Print {
  private static final Pattern LONG_WORD = Pattern.compile("\\p{L}{4,}");

  record Word(String text, Area area) {
    double x() {
      return (area.left() + area.right()) / 2;
    }

    double y() {
      return (area.top() + area.bottom()) / 2;
    }

    boolean isIn(Area other) {
      return other.page() == area.page() && other.distanceTo(x(), y()) == 0;
    }
  }

  /** A word that is written once and printed once, so that each place proves the other. */
  record Landmark(Word word, Place place) {}

  private final Sample sample;
  private final List<Word> words = new ArrayList<>();
  private int pages;

  Print(Sample sample) throws IOException {
    this.sample = sample;
    Path pdf = sample.pdf();
    Path html = pdf.resolveSibling("words.html");
    TestTools.run(FilePaths.folder(pdf), "pdftotext", "-bbox", pdf.toString(), html.toString());
    for (Element page : Jsoup.parse(html).select("page")) {
      pages++;
      for (Element word : page.select("word")) {
        Area area =
            new Area(pages, at(word, "xmin"), at(word, "ymin"), at(word, "xmax"), at(word, "ymax"));
        words.add(new Word(Normalizer.normalize(word.text(), Normalizer.Form.NFKC), area));
      }
    }
  }

  private static double at(Element word, String edge) {
    return Double.parseDouble(word.attr(edge));
  }

  /** The first printed word that starts so. */
  Word word(String start) {
    return words(start).get(0);
  }

  List<Word> words(String start) {
    return words.stream().filter(word -> word.text.startsWith(start)).toList();
  }

  /** The words that lie inside their pages, in Poppler's reading order. */
  List<Word> words() {
    return words;
  }

  List<Landmark> landmarks() {
    Map<String, List<Place>> written = new HashMap<>();
    for (Path file : sample.inputs()) {
      SourceText text = Sources.onDisk().read(file).orElseThrow();
      for (int line = 0; line < text.lines().size(); line++) {
        for (Matcher word = LONG_WORD.matcher(text.line(line)); word.find(); ) {
          Place place =
              new Place(FilePaths.real(file), line, text.columnOfChar(line, word.start()));
          written.computeIfAbsent(word.group(), key -> new ArrayList<>()).add(place);
        }
      }
    }
    Map<String, List<Word>> printed = words.stream().collect(groupingBy(Print::bare));
    return words.stream()
        .filter(word -> printed.get(bare(word)).size() == 1)
        .filter(word -> written.getOrDefault(bare(word), List.of()).size() == 1)
        .map(word -> new Landmark(word, written.get(bare(word)).get(0)))
        .toList();
  }

  private static String bare(Word word) {
    return word.text.replaceAll("[.,;]$", "");
  }

  /** A Ctrl-click in the middle of the word, as the page reports it. */
  Point click(Word word) {
    List<Word> page = words.stream().filter(w -> w.area.page() == word.area.page()).toList();
    int index = page.indexOf(word);
    return new Point.OnPage(
        word.area.page(),
        pages,
        word.x(),
        word.y(),
        true,
        textOf(page.subList(0, index)),
        textOf(page.subList(index, page.size())));
  }

  private static String textOf(List<Word> words) {
    return words.stream().map(word -> word.text + " ").collect(joining());
  }
}
