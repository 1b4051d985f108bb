package dev.previewnvim.preview.display.window.snippets;

import static java.util.Objects.requireNonNull;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import dev.previewnvim.preview.display.SnippetSource;
import dev.previewnvim.preview.display.window.graphics.Bitmap;
import dev.previewnvim.preview.display.window.graphics.Piece;
import dev.previewnvim.preview.display.window.graphics.Protocol;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.SnippetGeometry;
import dev.previewnvim.preview.editor.view.SnippetLink;
import dev.previewnvim.preview.editor.view.TextRange;
import dev.previewnvim.preview.result.snippets.Snippet;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Shows the snippet at the cursor, or a chosen range, in a floating window. */
final class Hover implements SnippetView.Painter {
  private static final SnippetLink.Remark UNDER_WAY =
      new SnippetLink.Remark("typesetting…", "Hint");
  private static final SnippetLink.Transfer NOTHING =
      new SnippetLink.Transfer(new byte[0], new byte[0], false);

  /** The most rows that a remark takes from the picture. */
  private static final int REMARK_ROWS = 3;

  private final SnippetLink link;
  private final SnippetLoader loader;
  private final SnippetImages images = new SnippetImages();

  /**
   * The last typeset of the snippet that had something to show. It stays while there is an error.
   */
  private @Nullable Typeset lastGood;

  private SnippetLink.Remark remark = SnippetLink.Remark.NONE;

  /** Whether a batch for this snippet has been started since the window was last closed. */
  private boolean hasLoaded;

  /** What the window was last told to show. */
  private List<?> told = List.of();

  Hover(SnippetLink link, SnippetLoader loader) {
    this.link = link;
    this.loader = loader;
  }

  @Override
  public void update(Optional<SnippetSource.Scan> scan, SnippetGeometry geometry) {
    SnippetGeometry.HoverTarget target = requireNonNull(geometry.hover());
    Snippet snippet = scan.flatMap(found -> choose(found, target, geometry)).orElse(null);
    if (snippet == null) {
      link.miss(geometry.serial());
      return;
    }
    link.locate(
        geometry.serial(), TextRange.of(snippet.span()), SnippetChoice.coversLines(snippet));
    EditorFont font = EditorFont.of(geometry);
    Typeset current = loader.typesetOf(snippet, scan.orElseThrow(), font);
    // While the user types faster than snippets are drawn, each result is shown on the way.
    Typeset overtaken = loader.takeLatest();
    Typeset newest = current != null || !hasLoaded ? current : overtaken;
    if (newest != null) {
      remark = newest.remark;
      lastGood = newest.hasFailed() ? lastGood : newest;
    }
    hasLoaded |= current == null && !loader.isBusy();
    loader.load(current == null ? List.of(snippet) : List.of(), scan.orElseThrow(), font);
    boolean isLate = current == null && loader.isSlow();
    // A window that opens by itself does not nag about each reference that cannot be shown.
    boolean isQuiet =
        target.isAutomatic() && snippet.kind() == Snippet.Kind.ON_REQUEST && lastGood == null;
    if (!geometry.rooms().isEmpty() && !isQuiet && (lastGood != null || newest != null || isLate)) {
      show(isLate ? UNDER_WAY : remark, geometry);
    }
  }

  @Override
  public void fail(SnippetLink.Remark reason, SnippetGeometry geometry) {
    if (requireNonNull(geometry.hover()).range() == null) {
      link.miss(geometry.serial());
    } else if (!geometry.rooms().isEmpty()) {
      show(reason, geometry);
    }
  }

  private static Optional<Snippet> choose(
      SnippetSource.Scan scan, SnippetGeometry.HoverTarget target, SnippetGeometry geometry) {
    TextRange range = target.range();
    if (range == null) {
      return SnippetChoice.at(
          scan.snippets(), geometry.line(), geometry.column(), target.inserts());
    }
    return (target.isChosen()
            ? Optional.<Snippet>empty()
            : SnippetChoice.successor(scan.snippets(), range, geometry.line(), geometry.column()))
        .or(() -> Optional.of(scan.select(range)))
        .filter(snippet -> !snippet.source().isBlank());
  }

  private void show(SnippetLink.Remark below, SnippetGeometry geometry) {
    Typeset typeset = lastGood;
    // A painted picture is lost with each new geometry, and any other content stays.
    int paints = geometry.canvas() == null ? 0 : geometry.serial();
    List<?> telling =
        Arrays.asList(typeset, below, geometry.rooms(), EditorFont.of(geometry), paints);
    if (telling.equals(told)) {
      return;
    }
    told = telling;
    List<SnippetGeometry.Room> rooms =
        geometry.rooms().stream().map(room -> without(below, room)).toList();
    if (typeset == null || typeset.image == null) {
      List<String> text = typeset == null ? List.of() : typeset.text;
      int width = text.stream().mapToInt(String::length).max().orElse(1);
      SnippetGeometry.Room room =
          bestOf(
              rooms,
              each ->
                  Doubles.min(
                      1,
                      (double) each.rows() / Math.max(1, text.size()),
                      (double) each.columns() / width));
      link.show(
          new SnippetLink.HoverContent(geometry.serial(), room.place(), text, 0, below, NOTHING));
      return;
    }
    EditorFont font = EditorFont.of(geometry);
    SnippetGeometry.Room room =
        bestOf(rooms, each -> CellPicture.within(typeset, each, font).magnification());
    CellPicture picture = CellPicture.within(typeset, room, font);
    List<String> rows = Collections.nCopies(picture.rows(), "");
    SnippetLink.Transfer transfer = NOTHING;
    if (geometry.graphics() == Geometry.Graphics.KITTY) {
      SnippetImages.Sent sent = images.send(Set.of(picture), geometry);
      rows = sent.rows().getOrDefault(picture, rows);
      transfer = sent.transfer();
    }
    link.show(
        new SnippetLink.HoverContent(
            geometry.serial(), room.place(), rows, picture.columns(), below, transfer));
    Geometry canvas = geometry.canvas();
    if (canvas != null && canvas.rows() == picture.rows()) {
      Bitmap bitmap = new Bitmap(picture.draw(font, 0xFF000000 | canvas.backdrop()));
      Piece piece =
          new Piece(bitmap, new Cells(0, 0, picture.rows(), picture.columns()), List.of());
      link.paint(geometry.serial(), Protocol.of(canvas.graphics()).show(List.of(piece), canvas));
    }
  }

  /** Returns the part of a room that a remark leaves for the picture. */
  private static SnippetGeometry.Room without(SnippetLink.Remark below, SnippetGeometry.Room room) {
    int rows = IntMath.divide(below.text().length(), Math.min(60, room.columns()), RoundingMode.UP);
    return new SnippetGeometry.Room(
        room.place(), Math.max(1, room.rows() - Math.min(REMARK_ROWS, rows)), room.columns());
  }

  /** Returns the first room in which the content is about as large as in any. */
  private static SnippetGeometry.Room bestOf(
      List<SnippetGeometry.Room> rooms, ToDoubleFunction<SnippetGeometry.Room> magnification) {
    double most = rooms.stream().mapToDouble(magnification).max().orElseThrow();
    return rooms.stream()
        .filter(room -> magnification.applyAsDouble(room) >= 0.9 * most)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void resend() {
    images.resend();
    told = List.of();
  }

  @Override
  public void release() {
    images.release();
    told = List.of();
    lastGood = null;
    remark = SnippetLink.Remark.NONE;
    hasLoaded = false;
  }
}
