package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.source.TimeLimit;
import java.awt.geom.Rectangle2D;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Works out a document's margins from a few of its pages. Pages that are well filled give the
 * margins that several of them agree on. Without two such pages, the text is taken to be centred.
 */
final class MarginSample {
  private static final int MAX_PAGES = 8;
  private static final int MAX_SCANS = 4;

  /** The number of operators above which a page is left out. A page of text has a few thousand. */
  private static final int MAX_STEPS = 15_000;

  /** The time after which no further page is measured. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** The shares of its page's height and width that a well filled page's print takes at least. */
  private static final double MIN_HEIGHT = 0.25;

  private static final double MIN_WIDTH = 0.4;

  /**
   * The widest side and top margins, as shares of the page, that a document with little text is
   * assumed to have. They are those of LaTeX's article class.
   */
  private static final double MAX_SIDE = 0.219;

  private static final double MAX_TOP = 0.16;

  /** The share of the page beyond which a bottom margin only shows that the pages are not full. */
  private static final double MAX_BOTTOM = 0.25;

  private record Page(int number, Rectangle2D print, PageSurvey.Body body) {}

  private record Span(double left, double right) {
    double width() {
      return right - left;
    }
  }

  private final PageSize size;

  private MarginSample(PageSize size) {
    this.size = size;
  }

  static Margins measure(Snapshot snapshot, Supplier<TimeLimit> limits) {
    long end = System.nanoTime() + PATIENCE.toNanos();
    List<Integer> numbers = numbers(snapshot.count());
    if (snapshot.size(numbers.get(0)).inPixels()) {
      return Margins.NONE;
    }
    List<PageSize> sizes = numbers.stream().map(snapshot::size).toList();
    PageSize usual =
        sizes.stream()
            .max(
                Comparator.comparingLong(
                    size -> sizes.stream().filter(other -> Margins.areAlike(size, other)).count()))
            .orElseThrow();
    List<Page> pages = new ArrayList<>();
    int scans = 0;
    for (int number : numbers) {
      if (Margins.areAlike(usual, snapshot.size(number))) {
        Optional<PageSurvey> survey = surveyIfLight(snapshot, number, limits.get());
        survey.flatMap(found -> pageOf(number, found)).ifPresent(pages::add);
        scans += survey.filter(found -> found.scannedPaper().isPresent()).isPresent() ? 1 : 0;
        if (scans == MAX_SCANS || System.nanoTime() - end > 0) {
          break;
        }
      }
    }
    if (pages.isEmpty()) {
      int number = numbers.get(sizes.indexOf(usual));
      pageOf(number, snapshot.survey(number, limits.get())).ifPresent(pages::add);
    }
    return new MarginSample(usual).marginsOf(pages);
  }

  private static Optional<Page> pageOf(int number, PageSurvey survey) {
    return survey.body().map(body -> new Page(number, survey.print().orElseThrow(), body));
  }

  /** Surveys a page, but gives up on one with a heavy drawing. */
  private static Optional<PageSurvey> surveyIfLight(
      Snapshot snapshot, int number, TimeLimit limit) {
    int[] steps = {0};
    BooleanSupplier isHeavy =
        () -> {
          limit.check();
          return ++steps[0] > MAX_STEPS;
        };
    try {
      return Optional.of(snapshot.survey(number, new TimeLimit(isHeavy)));
    } catch (CancellationException e) {
      if (steps[0] <= MAX_STEPS) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /**
   * Returns the pages to measure, which are pairs of neighbours. The choice changes only when the
   * document has doubled in length.
   */
  private static List<Integer> numbers(int count) {
    if (count <= MAX_PAGES) {
      return IntStream.rangeClosed(1, count).boxed().toList();
    }
    int step = Integer.highestOneBit((count - 1) / 4);
    return IntStream.of(2, 3, 1, 4)
        .flatMap(pair -> IntStream.of(pair * step, pair * step + 1))
        .boxed()
        .toList();
  }

  private Margins marginsOf(List<Page> all) {
    List<Page> pages = all.stream().filter(page -> !isCover(page)).toList();
    if (pages.isEmpty() || 2 * pages.size() < all.size()) {
      return Margins.NONE;
    }
    List<Page> filled = pages.stream().filter(this::isFilled).toList();
    if (filled.size() < 2) {
      return centred(filled.isEmpty() ? pages : filled, pages);
    }
    double top = least(filled, filled.size() > 3 ? 1 : 0, page -> page.body().all().getY());
    double bottom = least(filled, filled.size() > 3 ? 1 : 0, this::bottomOf);
    bottom = bottom > MAX_BOTTOM * size.height() ? Math.min(top, bottom) : bottom;
    List<Page> oddPages = filled.stream().filter(page -> page.number() % 2 == 1).toList();
    List<Page> evenPages = filled.stream().filter(page -> page.number() % 2 == 0).toList();
    if (!oddPages.isEmpty() && !evenPages.isEmpty()) {
      Span odd = spanOf(oddPages);
      Span even = spanOf(evenPages);
      double leftShift = odd.left() - even.left();
      double rightShift = odd.right() - even.right();
      if (leftShift * rightShift > 0
          && Math.min(Math.abs(leftShift), Math.abs(rightShift)) > Margins.AIR / 2) {
        return margins(odd, even, top, bottom);
      }
    }
    Span both = spanOf(filled);
    return margins(both, both, top, bottom);
  }

  /** Whether a page is printed up to opposite edges, as a cover or a slide often is. */
  private boolean isCover(Page page) {
    return page.body().block().getWidth() > 0.97 * size.width();
  }

  private boolean isFilled(Page page) {
    return page.body().filled() >= MIN_HEIGHT
        && page.body().block().getWidth() >= MIN_WIDTH * size.width();
  }

  private double rightOf(Rectangle2D box) {
    return size.width() - box.getMaxX();
  }

  private double bottomOf(Page page) {
    return size.height() - page.body().all().getMaxY();
  }

  /** Takes the side margins from {@code best}, and the others from all {@code pages}. */
  private Margins centred(List<Page> best, List<Page> pages) {
    double side =
        least(best, 0, page -> Math.min(page.body().block().getX(), rightOf(page.body().block())));
    side = Math.min(side, MAX_SIDE * size.width());
    double top =
        Math.min(least(pages, 0, page -> page.body().all().getY()), MAX_TOP * size.height());
    Span span = new Span(side, size.width() - side);
    return margins(span, span, top, Math.min(top, least(pages, 0, this::bottomOf)));
  }

  private Span spanOf(List<Page> pages) {
    return new Span(sideOf(pages, Rectangle2D::getX), size.width() - sideOf(pages, this::rightOf));
  }

  /**
   * Returns a side margin that trims neither the text block nor what most pages print beside it,
   * such as a page number.
   */
  private static double sideOf(List<Page> pages, ToDoubleFunction<Rectangle2D> margin) {
    double block =
        least(pages, pages.size() > 2 ? 1 : 0, page -> margin.applyAsDouble(page.body().block()));
    return pages.size() < 2
        ? block
        : Math.min(
            block, least(pages, pages.size() / 2, page -> margin.applyAsDouble(page.print())));
  }

  /** Returns the least of the pages' margins, after leaving out the {@code skipped} narrowest. */
  private static double least(List<Page> pages, int skipped, ToDoubleFunction<Page> margin) {
    return pages.stream().mapToDouble(margin).sorted().toArray()[skipped];
  }

  private Margins margins(Span odd, Span even, double top, double bottom) {
    double width = Math.ceil(Math.max(odd.width(), even.width()) + 2 * Margins.AIR);
    double y = Math.floor(top - Margins.AIR);
    double height = Math.ceil(size.height() - bottom + Margins.AIR) - y;
    return new Margins(
        size,
        new Rectangle2D.Double(Math.rint((odd.left() + odd.right() - width) / 2), y, width, height),
        new Rectangle2D.Double(
            Math.rint((even.left() + even.right() - width) / 2), y, width, height));
  }
}
