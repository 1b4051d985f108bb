package dev.previewnvim.preview.display.window.snippets;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.SnippetSource;
import dev.previewnvim.preview.editor.view.SnippetGeometry;
import dev.previewnvim.preview.editor.view.SnippetLink;
import dev.previewnvim.preview.editor.view.TextRange;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows the snippets on and near the visible lines in their own buffer. */
final class InlineSnippets implements SnippetView.Painter {
  /** A snippet with what is shown for it. {@code typeset} is the last one that had a picture. */
  private record Shown(Snippet snippet, @Nullable Typeset typeset, SnippetLink.Remark remark) {}

  private final SnippetLink link;
  private final SnippetLoader loader;

  /** Runs after each change to the text. */
  private final Delay typing;

  /** Runs after the visible snippets are drawn. Drawing others then would slow their display. */
  private final Delay showing;

  private final SnippetImages images = new SnippetImages();

  private List<Shown> shown = List.of();
  private String version = "";
  private boolean lacksVisible;

  /** What the front has been sent last: the version of the text, and the placements for it. */
  private String placedVersion = "";

  private List<SnippetLink.Placement> placed = List.of();
  private String status = "";

  InlineSnippets(SnippetLink link, SnippetLoader loader, Supplier<Delay> delays) {
    this.link = link;
    this.loader = loader;
    this.typing = delays.get();
    this.showing = delays.get();
  }

  @Override
  public void update(Optional<SnippetSource.Scan> found, SnippetGeometry geometry) {
    SnippetSource.Scan scan = found.orElseThrow(CancellationException::new);
    EditorFont font = EditorFont.of(geometry);
    List<Snippet> near = nearestFirst(SnippetChoice.forBuffer(scan.snippets()), geometry);
    List<Snippet> missing = new ArrayList<>();
    List<Shown> now = new ArrayList<>();
    for (Snippet snippet : near) {
      Typeset typeset = loader.typesetOf(snippet, scan, font);
      if (typeset == null) {
        missing.add(snippet);
      }
      now.add(shown(snippet, typeset));
    }
    now.sort(Comparator.comparing(Shown::snippet, Snippet.BY_START));
    if (shown.isEmpty() && !near.stream().allMatch(SnippetChoice::coversLines)) {
      link.expectFormulas();
    }
    shown = now;
    place(geometry, font);
    boolean lackedVisible = lacksVisible;
    lacksVisible = !missing.isEmpty() && distance(missing.get(0), geometry) == 0;
    if (lackedVisible && !lacksVisible) {
      showing.restart();
    }
    loader.load(nextBatch(missing, geometry), scan, font);
    setStatus(lacksVisible && loader.isSlow() ? "typesetting…" : "");
  }

  /**
   * Returns the snippets within a screen of the visible lines, as many as the terminal can hold.
   */
  private static List<Snippet> nearestFirst(List<Snippet> all, SnippetGeometry geometry) {
    int screen = geometry.rooms().get(0).rows();
    return all.stream()
        .filter(snippet -> distance(snippet, geometry) <= screen)
        .sorted(Comparator.comparingInt(snippet -> distance(snippet, geometry)))
        .limit(SnippetImages.MAX_PICTURES)
        .toList();
  }

  /** Returns how many lines a snippet is away from the visible ones. */
  private static int distance(Snippet snippet, SnippetGeometry geometry) {
    int least = Integer.MAX_VALUE;
    for (SnippetGeometry.Lines lines : geometry.inSight()) {
      Span span = snippet.span();
      least =
          Math.min(least, Ints.max(0, lines.first() - span.endLine(), span.line() - lines.last()));
    }
    return least;
  }

  /**
   * Returns the snippets to draw next. While the user types, that is only a picture below the text
   * that is being typed. Otherwise those in sight come first.
   */
  private List<Snippet> nextBatch(List<Snippet> missing, SnippetGeometry geometry) {
    Predicate<Snippet> isDue;
    if (isTyping(geometry)) {
      isDue =
          snippet ->
              SnippetChoice.coversLines(snippet)
                  && SnippetChoice.isOnLines(snippet, geometry.line(), geometry.line());
    } else {
      isDue = snippet -> distance(snippet, geometry) == 0 || !(lacksVisible || showing.isRunning());
    }
    return missing.stream().filter(isDue).sorted(Snippet.BY_START).toList();
  }

  private boolean isTyping(SnippetGeometry geometry) {
    if (!version.isEmpty() && !version.equals(geometry.version())) {
      typing.restart();
    }
    version = geometry.version();
    return typing.isRunning();
  }

  /** Returns what is shown for a snippet. An older picture stays until the new one is drawn. */
  private Shown shown(Snippet snippet, @Nullable Typeset typeset) {
    if (typeset != null && !typeset.hasFailed()) {
      return new Shown(snippet, typeset, typeset.remark);
    }
    Optional<Shown> before =
        shown.stream()
            .filter(old -> typeset == null && old.snippet.source().equals(snippet.source()))
            .min(
                Comparator.comparingInt(
                    old -> Math.abs(old.snippet.span().line() - snippet.span().line())))
            .or(() -> shown.stream().filter(old -> isEditOf(old.snippet, snippet)).findFirst());
    SnippetLink.Remark remark =
        typeset != null
            ? typeset.remark
            : before.map(Shown::remark).orElse(SnippetLink.Remark.NONE);
    return new Shown(snippet, before.map(Shown::typeset).orElse(null), remark);
  }

  /** Whether {@code edited} is the display formula or figure {@code old} after an edit. */
  private static boolean isEditOf(Snippet old, Snippet edited) {
    return SnippetChoice.coversLines(edited)
        && old.kind() == edited.kind()
        && old.span().line() == edited.span().line()
        && old.span().column() == edited.span().column();
  }

  private void place(SnippetGeometry geometry, EditorFont font) {
    Map<Shown, CellPicture> pictures = new HashMap<>();
    Set<Shown> inLine = new HashSet<>();
    for (Shown each : shown) {
      Typeset typeset = each.typeset;
      if (typeset != null && typeset.image != null) {
        Optional<CellPicture> fitted =
            SnippetChoice.coversLines(each.snippet)
                ? Optional.empty()
                : CellPicture.inLine(typeset, font);
        fitted.ifPresent(any -> inLine.add(each));
        pictures.put(
            each,
            fitted.orElseGet(() -> CellPicture.within(typeset, geometry.rooms().get(0), font)));
      }
    }
    SnippetImages.Sent sent = images.send(Set.copyOf(pictures.values()), geometry);
    List<SnippetLink.Placement> placements = new ArrayList<>();
    Set<SnippetLink.Remark> said = new HashSet<>();
    for (Shown each : shown) {
      List<String> rows =
          Optional.ofNullable(pictures.get(each)).map(sent.rows()::get).orElse(List.of());
      boolean replaces =
          rows.isEmpty() ? !SnippetChoice.coversLines(each.snippet) : inLine.contains(each);
      SnippetLink.Remark remark = each.remark;
      // An error in a preamble concerns every snippet, so only the first in sight spells it out.
      if (!remark.text().isEmpty() && distance(each.snippet, geometry) == 0 && !said.add(remark)) {
        remark =
            replaces
                ? SnippetLink.Remark.NONE
                : new SnippetLink.Remark("the same problem as above", remark.level());
      }
      if (!rows.isEmpty() || !remark.text().isEmpty()) {
        placements.add(
            new SnippetLink.Placement(TextRange.of(each.snippet.span()), replaces, rows, remark));
      }
    }
    if (sent.transfer().escapes().length > 0
        || !placements.equals(placed)
        || !placedVersion.equals(geometry.version())) {
      placed = placements;
      placedVersion = geometry.version();
      link.place(geometry.serial(), geometry.version(), placements, sent.transfer());
    }
  }

  @Override
  public void fail(SnippetLink.Remark reason, SnippetGeometry geometry) {
    if (!isTyping(geometry)) {
      setStatus("the pictures are not up to date: " + reason.text());
    }
  }

  private void setStatus(String text) {
    if (!text.equals(status)) {
      status = text;
      link.setStatus(text);
    }
  }

  @Override
  public void resend() {
    images.resend();
  }

  @Override
  public void release() {
    images.release();
    shown = List.of();
    placedVersion = "";
    status = "";
  }
}
