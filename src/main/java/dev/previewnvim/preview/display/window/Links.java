package dev.previewnvim.preview.display.window;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Link;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the link that the user points at or chooses by its label, and follows it or shows its
 * target in a float. Runs on the view's thread.
 */
final class Links {
  /** The letters of labels, the easiest to type first. Two that look like others are left out. */
  private static final String LETTERS = "asdfghjkqwertyuopzxcvbnm";

  /**
   * The least {@link Mode#coverage} at which the mouse is on a link. It is just under a half, since
   * the cell that holds a link's middle always covers half of it.
   */
  private static final double LEAST_COVERAGE = 0.45;

  /** Shows a link's target in a float. */
  interface Floats {
    /** Opens the float so that it leaves {@code row} of the window free, as {@link Mode#rowOf}. */
    void peek(Destination target, int row);
  }

  private final DisplayContext context;
  private final ViewBuffer buffer;
  private final Presenter presenter;
  private final PageNavigation navigation;
  private final Floats floats;

  private final Map<String, Link> labelled = new LinkedHashMap<>();
  private boolean labelsPeek;

  Links(
      DisplayContext context,
      ViewBuffer buffer,
      Presenter presenter,
      PageNavigation navigation,
      Floats floats) {
    this.context = context;
    this.buffer = buffer;
    this.presenter = presenter;
    this.navigation = navigation;
    this.floats = floats;
  }

  private Stream<Link> on(List<Integer> pages) {
    return pages.stream()
        .flatMap(page -> presenter.snapshot().links(page, TimeLimit.uncancelled()).stream());
  }

  /**
   * Opens the link at a position, and returns false if there is none. A mouse cell may be on two
   * links, such as two lines of small type. Both are then labelled, for the user to choose.
   */
  @CanIgnoreReturnValue
  boolean openAt(ViewInput.Position position, boolean peeks) {
    Mode mode = presenter.mode();
    List<Link> pointedAt =
        on(List.of(mode.pointAt(position).page()))
            .filter(
                link ->
                    link.areas().stream()
                        .anyMatch(area -> mode.coverage(area, position) >= LEAST_COVERAGE))
            .toList();
    List<Link> innermost =
        pointedAt.stream()
            .filter(link -> pointedAt.stream().noneMatch(other -> encloses(link, other)))
            .toList();
    if (innermost.stream().map(Link::target).distinct().count() > 1) {
      ask(innermost, peeks);
    } else if (!innermost.isEmpty()) {
      open(innermost.get(0), peeks);
    }
    return !innermost.isEmpty();
  }

  /** Whether a link holds a narrower one, as a line of the contents may hold a citation. */
  private static boolean encloses(Link outer, Link inner) {
    Area box = outer.areas().get(0);
    Area centre = inner.areas().get(0).centre();
    return box.width() > inner.areas().get(0).width()
        && box.distanceTo(centre.left(), centre.top()) == 0;
  }

  /** Labels the links in sight, and asks which is to be followed, or shown if {@code peeks}. */
  void label(boolean peeks) {
    Mode mode = presenter.mode();
    List<Link> links =
        on(mode.pagesInSight())
            .map(
                link -> new Link(link.areas().stream().filter(mode::shows).toList(), link.target()))
            .filter(link -> !link.areas().isEmpty())
            .toList();
    if (links.isEmpty()) {
      context.warn("there is no link in sight");
    } else {
      ask(links, peeks);
    }
  }

  private void ask(List<Link> links, boolean peeks) {
    labelled.clear();
    labelsPeek = peeks;
    List<Highlight> highlights = new ArrayList<>();
    for (int index = 0; index < links.size(); index++) {
      String label = labelOf(index, links.size());
      labelled.put(label, links.get(index));
      highlights.add(new Highlight(links.get(index).areas().get(0), HighlightKind.LABEL, label));
    }
    presenter.highlights.replace(HighlightKind.LABEL, highlights);
    buffer.askLabel(List.copyOf(labelled.keySet()));
  }

  /** Returns one of {@code count} labels, which all have the least length that tells them apart. */
  static String labelOf(int index, int count) {
    int base = LETTERS.length();
    String last = String.valueOf(LETTERS.charAt(index % base));
    return count <= base ? last : labelOf(index / base, (count + base - 1) / base) + last;
  }

  /** Removes the labels, and opens the link that had {@code label} if there was one. */
  void choose(String label) {
    Link link = labelled.get(label);
    labelled.clear();
    presenter.highlights.set(HighlightKind.LABEL, List.of());
    if (link != null) {
      open(link, labelsPeek);
    }
  }

  /** Follows a link, or only shows where it leads if {@code peeks} is true. */
  private void open(Link link, boolean peeks) {
    Link.Target target = link.target();
    if (target instanceof Link.Named named) {
      target =
          presenter
              .snapshot()
              .destination(named.name())
              .map(Link.Target.class::cast)
              .orElse(new Link.Refused("leads to " + named.name() + ", which this PDF lacks"));
    }
    if (target instanceof Destination place && peeks) {
      floats.peek(place, presenter.mode().rowOf(link.areas().get(0)));
    } else if (target instanceof Destination place) {
      navigation.follow(place);
    } else if (target instanceof Link.Web web) {
      buffer.offerUrl(web.url());
    } else if (target instanceof Link.OtherPdf other) {
      openPdf(other, peeks);
    } else if (target instanceof Link.History step && peeks) {
      context.warn("this link goes " + (step.forward() ? "forward" : "back") + " by one jump");
    } else if (target instanceof Link.History step) {
      navigation.walk(step.forward(), 1);
    } else if (target instanceof Link.Refused refused) {
      context.warn("not followed: this link " + refused.reason());
    }
  }

  private void openPdf(Link.OtherPdf link, boolean peeks) {
    Optional<Path> file =
        FilePaths.firstFile(List.of(FilePaths.folder(context.main())), List.of(link.file()));
    if (file.isEmpty()) {
      context.warn("this link leads to " + link.file() + ", which does not exist");
    } else if (peeks) {
      context.warn("this link leads to another file: " + link.file());
    } else {
      buffer.openPdf(file.get(), link.name(), link.page());
    }
  }
}
