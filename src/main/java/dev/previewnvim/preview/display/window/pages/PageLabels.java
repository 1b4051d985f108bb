package dev.previewnvim.preview.display.window.pages;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDPageLabels;

/** The page numbers that a PDF says are printed on its pages, such as "xi". Pages count from 1. */
public final class PageLabels {
  public static final PageLabels NONE = new PageLabels(List.of());

  /**
   * A label in letters or Roman numerals grows with its number, so large numbers are not trusted.
   */
  private static final int MAX_START = 100_000;

  private static final int MAX_LENGTH = 40;

  private final List<String> labels;

  private PageLabels(List<String> labels) {
    this.labels = labels;
  }

  static PageLabels of(PDDocument document) throws IOException {
    PDPageLabels ranges = document.getDocumentCatalog().getPageLabels();
    if (ranges == null
        || ranges.getPageIndices().stream()
            .anyMatch(index -> ranges.getPageLabelRange(index).getStart() > MAX_START)) {
      return NONE;
    }
    return new PageLabels(
        Arrays.stream(ranges.getLabelsByPageIndices())
            .map(label -> PageText.printable(requireNonNullElse(label, "")).strip())
            .map(label -> Ascii.truncate(label, MAX_LENGTH, "…"))
            .toList());
  }

  /** Returns the label of a page, or an empty string if it has none besides its own number. */
  public String of(int page) {
    String label = page <= labels.size() ? labels.get(page - 1) : "";
    return label.equals(String.valueOf(page)) ? "" : label;
  }

  /**
   * Returns the page that a user means by {@code text}. That is the first page with this label,
   * preferably in the same case, or else the page with this number.
   */
  public OptionalInt find(String text, int pages) {
    Integer number = Ints.tryParse(text);
    return IntStream.of(
            labels.indexOf(text) + 1,
            Iterables.indexOf(labels, text::equalsIgnoreCase) + 1,
            number == null ? 0 : number)
        .filter(page -> page >= 1 && page <= pages)
        .findFirst();
  }
}
