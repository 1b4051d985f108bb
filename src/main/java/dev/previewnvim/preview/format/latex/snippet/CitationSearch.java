package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds a work's entry in the printed bibliography: by hyperref's destination, by the lines of its
 * {@code \bibitem}, or else by the title in its .bib file.
 */
final class CitationSearch {
  /** How many pages, counted from the end, are searched for a title. */
  private static final int MAX_PAGES = 80;

  /**
   * The least hanging indent, and the widest gap inside an entry, as multiples of the font size.
   */
  private static final double MIN_INDENT = 0.7;

  private static final double MAX_GAP = 1.2;

  private static final Pattern WORD = Pattern.compile("(?<![\\\\\\p{L}\\d])[\\p{L}\\d]{4,}+");

  private final TexBuild build;
  private final ReferencedPdf pdf;
  private final LabelSearch labels;

  CitationSearch(TexBuild build, ReferencedPdf pdf, LabelSearch labels) {
    this.build = build;
    this.pdf = pdf;
    this.labels = labels;
  }

  /** Returns the place of the entry, or throws a {@link Refusal}. */
  ReferencedPdf.Located find(String key) {
    Optional<ReferencedPdf.Located> linked =
        pdf.pages
            .destination("cite." + key)
            .or(() -> pdf.pages.destination("cite.0@" + key))
            .flatMap(this::entryAt);
    List<LabelledSource> written = LabelledSource.ofBibitem(build.outline().code(), key);
    Supplier<Optional<CitationRecord>> work =
        Suppliers.memoize(() -> CitationRecord.find(build, key));
    return inBblFile(key)
        .filter(place -> linked.stream().allMatch(other -> other.area().adjoins(place.area(), 0)))
        .or(() -> linked)
        .or(
            () ->
                written.stream()
                    .flatMap(
                        item -> labels.place(item).filter(place -> shows(place, item)).stream())
                    .findFirst())
        .or(() -> work.get().flatMap(this::byTitle))
        .orElseThrow(
            () ->
                written.isEmpty() && work.get().isEmpty()
                    ? new Refusal(
                        "the bibliography has no entry '"
                            + key
                            + "'; check the spelling, or add it and run :Preview compile")
                    : pdf.lacks("the entry '" + key + "'"));
  }

  /** Returns the rows that SyncTeX gives for the entry in the .bbl file, if they show its text. */
  private Optional<ReferencedPdf.Located> inBblFile(String key) {
    Path bbl = build.userPaths().file("bbl");
    String code = TexCode.live(SourceText.decode(Disk.bytes(bbl)));
    return LabelledSource.ofBibitem(Map.of(bbl, code), key).stream()
        .flatMap(
            item ->
                new LabelArea(pdf, item, LabelShift.by(0), Set.of())
                    .find().filter(place -> shows(place, item)).stream())
        .findFirst();
  }

  /** Whether the words of an item make up most of the text at a place. */
  private boolean shows(ReferencedPdf.Located place, LabelledSource item) {
    String printed = pdf.textIn(place.area());
    String written = ReferencedPdf.folded(item.text());
    int pieces = printed.length() - 3;
    long shared =
        IntStream.range(0, pieces)
            .filter(i -> written.contains(printed.substring(i, i + 4)))
            .count();
    // The entry's label is printed but need not be written.
    return shared + Math.min(6, pieces / 3) >= pieces * 0.85;
  }

  private Optional<ReferencedPdf.Located> entryAt(Area point) {
    List<ReferenceRow> rows = ReferenceRow.on(pdf.syncTex, point.page());
    int first = ReferenceRow.indexBelow(rows, point);
    return first < 0 ? Optional.empty() : Optional.of(located(rows, first, endOf(rows, first)));
  }

  /** Returns the index after the last row that hangs below the row {@code first}. */
  private int endOf(List<ReferenceRow> rows, int first) {
    int end = first + 1;
    while (end < rows.size()
        && isBelow(rows.get(end - 1), rows.get(end))
        && rows.get(end).area().left()
            > rows.get(first).area().left() + MIN_INDENT * pdf.fontSize()) {
      end++;
    }
    return end;
  }

  private boolean isBelow(ReferenceRow upper, ReferenceRow lower) {
    return Math.abs(lower.area().top() - upper.area().bottom()) < MAX_GAP * pdf.fontSize();
  }

  private ReferencedPdf.Located located(List<ReferenceRow> rows, int first, int end) {
    Area area = LabelArea.union(rows.subList(first, end));
    ReferenceRow last = rows.get(end - 1);
    boolean endsColumn = end == rows.size() || !isBelow(last, rows.get(end));
    boolean atBottom = rows.stream().filter(row -> row.area().top() > area.bottom()).count() <= 1;
    return new ReferencedPdf.Located(
        area,
        endsColumn && last.isFull() && atBottom
            ? "it may continue in the next column or page"
            : "");
  }

  /** Returns the entry that has the work's title, and most of its other words. */
  private Optional<ReferencedPdf.Located> byTitle(CitationRecord work) {
    String title = ReferencedPdf.folded(work.title());
    List<String> words =
        WORD.matcher(work.details())
            .results()
            .map(word -> ReferencedPdf.folded(word.group()))
            .toList();
    NavigableMap<Long, List<ReferencedPdf.Located>> byScore = new TreeMap<>();
    int lastPage = title.isEmpty() ? 0 : pdf.syncTex.lastPage();
    for (int page = lastPage; page > Math.max(0, lastPage - MAX_PAGES); page--) {
      if (!pdf.pages.text(page).folded().contains(title)) {
        continue;
      }
      List<ReferenceRow> rows = ReferenceRow.on(pdf.syncTex, page);
      for (int first = 0; first < rows.size(); first = endOf(rows, first)) {
        ReferencedPdf.Located entry = located(rows, first, endOf(rows, first));
        String text = pdf.textIn(entry.area());
        long score = words.stream().filter(text::contains).count();
        if (text.contains(title) && score * 2 >= words.size()) {
          byScore.computeIfAbsent(score, any -> new ArrayList<>()).add(entry);
        }
      }
      if (byScore.containsKey((long) words.size())) {
        break;
      }
    }
    return Optional.ofNullable(byScore.lastEntry())
        .map(
            best ->
                best.getValue()
                    .get(0)
                    .warned(
                        best.getValue().size() > 1 || best.getKey() < words.size()
                            ? "this may be another work with a similar title"
                            : ""));
  }
}
