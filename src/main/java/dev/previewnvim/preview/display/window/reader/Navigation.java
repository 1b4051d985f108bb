package dev.previewnvim.preview.display.window.reader;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.LinkedFile;
import dev.previewnvim.preview.display.window.layout.Figure;
import dev.previewnvim.preview.display.window.layout.Line;
import dev.previewnvim.preview.display.window.layout.Printable;
import dev.previewnvim.preview.display.window.layout.Tag;
import dev.previewnvim.preview.display.window.layout.TextPage;
import dev.previewnvim.preview.editor.view.ReaderBuffer;
import dev.previewnvim.preview.editor.view.ReaderInput;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a reader's jumps: to and from the source, along links, and to headings. Runs on the
 * view's thread.
 */
final class Navigation {
  private static final CharMatcher WORD = CharMatcher.forPredicate(Character::isLetterOrDigit);

  private final DisplayContext context;
  private final ReaderBuffer buffer;
  private final FigureImages figures;
  private final PicturePopup popup;

  Navigation(
      DisplayContext context, ReaderBuffer buffer, FigureImages figures, PicturePopup popup) {
    this.context = context;
    this.buffer = buffer;
    this.figures = figures;
    this.popup = popup;
  }

  /** Returns the rows that show a place in the source, or null. */
  ReaderBuffer.@Nullable Reveal locate(
      Place place, boolean asked, ReaderContent content, TextPage page) {
    Target target = content.map().toOutput(place).orElse(null);
    Optional<TextPage.Rows> rows = Optional.empty();
    if (target instanceof Target.Line line) {
      rows = page.rowsOf(line.line());
    } else if (target instanceof Target.Words words) {
      rows = page.rowsOf(words.words(), words.depth());
    }
    if (rows.isEmpty() && asked) {
      context.warn("the result has no place for this line");
    }
    return rows.map(found -> new ReaderBuffer.Reveal(found.first(), found.last(), asked))
        .orElse(null);
  }

  void handle(ReaderInput input, ReaderContent content, TextPage page) {
    int row = Ints.constrainToRange(input.line(), 0, page.lines().size() - 1);
    Line line = page.lines().get(row);
    int index = SourceText.of(line.text()).charOfColumn(0, input.column());
    Supplier<Optional<Place>> source = () -> content.map().toSource(pointAt(page, row, index));
    Figure figure = line.tagAt(index, Figure.class).orElse(null);
    String url = line.tagAt(index, Tag.Link.class).map(Tag.Link::url).orElse(null);
    switch (input.kind()) {
      case JUMP, SOURCE -> {
        Optional<Figure> onLine = Optional.ofNullable(figure).or(() -> soleFigure(line));
        if (input.kind() == ReaderInput.Kind.JUMP
            && onLine.filter(figures::needsPopup).isPresent()) {
          popup.show(figures.original(onLine.get(), content), source);
        } else {
          source
              .get()
              .ifPresentOrElse(
                  context::jump, () -> context.warn("no source is known for this place"));
        }
      }
      case FOLLOW, CLICK -> {
        boolean isKey = input.kind() == ReaderInput.Kind.FOLLOW;
        if (figure != null && figures.isWithheld(figure) && isKey) {
          figures.loadFromWeb();
        } else if (url != null) {
          follow(url, content, page);
        } else if (isKey
            && figure != null
            && (figures.needsPopup(figure) || figures.imageOf(figure) != null)) {
          popup.show(figures.original(figure, content), source);
        } else if (isKey) {
          buffer.tell("there is no link here");
        }
      }
      case BROWSE ->
          browse(
              url == null && figure != null && FigureSources.isOnWeb(figure)
                  ? figure.source()
                  : url,
              content,
              page);
      case YANK ->
          line.tagAt(index, Tag.Verbatim.class)
              .or(() -> line.tags(Tag.Verbatim.class).findFirst())
              .ifPresentOrElse(
                  code -> buffer.yank(code.text(), requireNonNull(input.text())),
                  () -> buffer.tell("there is no code here"));
      case ANCHOR ->
          show(requireNonNullElse(input.text(), ""), page)
              .flatMap(at -> content.map().toSource(pointAt(page, at.row(), at.index())))
              .ifPresent(place -> buffer.moveSource(place.file(), place.line()));
      case HEADING -> toHeading(row, input.count(), page);
      case OUTLINE -> buffer.outline(outline(page));
      default -> {}
    }
  }

  /** Returns the figure of a line that has no other text, such as a formula after its margin. */
  private static Optional<Figure> soleFigure(Line line) {
    return line.tagAt(line.text().length() - line.text().stripLeading().length(), Figure.class)
        .or(() -> line.tags(Figure.class).findFirst().filter(any -> line.text().isEmpty()))
        .filter(
            figure ->
                line.text().isEmpty()
                    || line.tagAt(line.text().length() - 1, Figure.class).isPresent());
  }

  private static Point pointAt(TextPage page, int row, int index) {
    // A border or a blank line has no words to look for in the source, so the text above it serves.
    int worded = row;
    while (worded > 0 && WORD.matchesNoneOf(page.lines().get(worded).text())) {
      worded--;
    }
    String text = page.lines().get(worded).text();
    int start = Math.min(index, text.length());
    while (start > 0 && WORD.matches(text.charAt(start - 1))) {
      start--;
    }
    int end = WORD.negate().indexIn(text, start);
    String word = text.substring(start, end < 0 ? text.length() : end);
    return new Point.InHtml(
        page.sourceLine(row, index), text, word, (double) row / page.lines().size());
  }

  private void follow(String url, ReaderContent content, TextPage page) {
    if (url.startsWith("#")) {
      show(url, page);
    } else if (url.startsWith(ReaderContent.FILE)) {
      try {
        visit(
            sourceOf(ReaderContent.nameOf(url), content.files()),
            ReaderContent.fragmentOf(url),
            page);
      } catch (Refusal e) {
        context.warn(Printable.of(String.valueOf(e.getMessage())));
      }
    } else {
      buffer.tell(
          Printable.of(
              Urls.isSafeToOpen(url) ? "gx opens " + url : "this link cannot be followed: " + url));
    }
  }

  /** Returns a linked file. A link to a compiled page stands for that page's source. */
  private Path sourceOf(String name, ProjectFiles files) {
    String source =
        name.replaceFirst(
            "\\.html$", Matcher.quoteReplacement("." + FilePaths.extension(context.main())));
    return files
        .find(source)
        .filter(Files::isRegularFile)
        .orElseGet(() -> LinkedFile.find(name, files));
  }

  private void visit(Path file, String fragment, TextPage page) {
    Optional<Integer> line = LinkedFile.lineOf(fragment);
    if (line.isPresent()) {
      context.jump(new Place(file, line.get(), 0));
    } else if (file.equals(FilePaths.real(context.main()))) {
      show(fragment, page);
    } else {
      buffer.visit(file, fragment);
    }
  }

  private void browse(@Nullable String url, ReaderContent content, TextPage page) {
    if (url == null) {
      buffer.tell("there is no link here");
    } else if (Urls.isSafeToOpen(url)) {
      context.openWithSystem(Printable.of(url));
    } else {
      follow(url, content, page);
    }
  }

  /**
   * Goes to the element that a fragment names, and returns its position. An empty fragment names
   * the top.
   */
  @CanIgnoreReturnValue
  private Optional<TextPage.Position> show(String fragment, TextPage page) {
    String id = Urls.decode(fragment.replaceFirst("^#", ""));
    TextPage.Position at =
        page.find(id).orElse(id.isEmpty() || id.equals("top") ? new TextPage.Position(0, 0) : null);
    if (at == null) {
      context.warn("this document has no place named " + Printable.of(id));
    } else {
      Line line = page.lines().get(at.row());
      buffer.go(
          at.row(),
          LineChanges.byteOf(line, at.index()),
          at.row() == 0 || line.tags(Tag.Heading.class).findAny().isPresent());
    }
    return Optional.ofNullable(at);
  }

  private void toHeading(int row, int count, TextPage page) {
    List<Integer> rows = outline(page).stream().map(ReaderBuffer.OutlineEntry::line).toList();
    List<Integer> ahead =
        (count > 0 ? rows : Lists.reverse(rows))
            .stream().filter(each -> count > 0 ? each > row : each < row).toList();
    if (!ahead.isEmpty()) {
      buffer.go(ahead.get(Math.min(Math.abs(count), ahead.size()) - 1), 0, false);
    }
  }

  private static List<ReaderBuffer.OutlineEntry> outline(TextPage page) {
    return IntStream.range(0, page.lines().size())
        .boxed()
        .flatMap(
            row ->
                page.lines()
                    .get(row)
                    .tags(Tag.Heading.class)
                    .map(
                        heading ->
                            new ReaderBuffer.OutlineEntry(row, heading.level(), heading.title())))
        .toList();
  }

  void close() {
    popup.close();
  }
}
