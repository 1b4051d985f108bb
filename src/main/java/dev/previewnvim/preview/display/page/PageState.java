package dev.previewnvim.preview.display.page;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.result.WidgetCheck;
import dev.previewnvim.preview.source.Problem;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the page needs to show a document's last good result. Immutable.
 *
 * @param files copies of the compiler's output files, by their names under {@code result/}
 * @param earlierFiles the files of the previous result, which a tab may still be loading
 */
record PageState(
    @Nullable View view,
    String css,
    SourceMap map,
    Map<String, byte[]> files,
    Map<String, byte[]> earlierFiles) {
  static final PageState NOTHING = new PageState(null, "", SourceMap.NONE, Map.of());

  /** Says which of the page's views shows the result, and holds the data for that view. */
  sealed interface View {}

  record Blocks(Content.Blocks content) implements View {}

  /** An HTML document shown in a frame. It is served as if it were at the path {@code file}. */
  record Frame(Content.Html content, Path file) implements View {}

  record Pdf(String name, @Nullable Spliced spliced) implements View {}

  /** The newly built pages of a {@link Splice}, whose PDF is served under {@code name}. */
  record Spliced(String name, int first, int count, SourceMap map) {}

  PageState(@Nullable View view, String css, SourceMap map, Map<String, byte[]> files) {
    this(view, css, map, files, Map.of());
  }

  /**
   * Creates the state for content that is already in memory: blocks of HTML, or a whole HTML
   * document.
   */
  static PageState of(Content content, SourceMap map, Path main) {
    if (content instanceof Content.Html html) {
      return new PageState(new Frame(html, main), html.css(), map, Map.of());
    }
    Content.Blocks blocks = (Content.Blocks) content;
    return new PageState(new Blocks(blocks), blocks.css(), map, Map.of());
  }

  /**
   * Returns this state with {@code pages} spliced into its PDF, replacing any earlier splice. A
   * state that shows no PDF is returned unchanged.
   */
  PageState with(Splice pages, SourceMap splicedMap, String name) {
    if (!(view instanceof Pdf pdf)) {
      return this;
    }
    Map<String, byte[]> both =
        Map.of(pdf.name(), requireNonNull(files.get(pdf.name())), name, pages.pdf());
    return new PageState(
        new Pdf(pdf.name(), new Spliced(name, pages.first(), pages.count(), splicedMap)),
        css,
        map,
        both);
  }

  /** Returns this state with no pages spliced into its PDF. */
  PageState withoutSplice() {
    if (!(view instanceof Pdf pdf)) {
      return this;
    }
    Map<String, byte[]> whole = Map.of(pdf.name(), requireNonNull(files.get(pdf.name())));
    return new PageState(new Pdf(pdf.name(), null), css, map, whole);
  }

  /** Returns the source map of what is on screen, with any spliced pages. */
  SourceMap mapOnScreen() {
    Spliced spliced = view instanceof Pdf pdf ? pdf.spliced() : null;
    return spliced == null ? map : spliced.map();
  }

  PageState after(PageState earlier) {
    Map<String, byte[]> gone = new HashMap<>(earlier.files);
    gone.keySet().removeAll(files.keySet());
    return new PageState(view, css, map, files, gone);
  }

  Optional<byte[]> file(String name) {
    return Optional.ofNullable(files.getOrDefault(name, earlierFiles.get(name)));
  }

  /**
   * Returns an error for a line number that the page reported. The line is mapped back to its
   * source, which may be a file that the document includes.
   */
  Problem problem(int line, String message, Path main) {
    return new WidgetCheck.Fault(line, message)
        .toProblem(view instanceof Blocks ? map : SourceMap.NONE, main);
  }
}
