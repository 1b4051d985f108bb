package dev.previewnvim.preview.format.notebook;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.markdown.MarkdownDocument;
import dev.previewnvim.preview.format.markdown.MarkdownSnippets;
import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.format.render.Drawables;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.result.snippets.Snippet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The snippets of a notebook, with their places in its JSON. */
final class NotebookSnippets implements Drawables {
  private final NotebookJson json;
  private final MarkdownSnippets found;
  private final List<Drawable.Placed> all = new ArrayList<>();

  NotebookSnippets(
      NotebookJson json, SearchedParts parts, MarkdownDocument document, RenderPass pass) {
    this.json = json;
    this.found = document.searchCells(parts.texts(), parts::dataUrl, pass);
    Map<Integer, List<Drawable.Placed>> byPart =
        found.all().stream()
            .collect(
                Collectors.groupingBy(
                    placed -> requireNonNull(parts.markdown.floorKey(placed.start()))));
    byPart.forEach(
        (start, within) -> add(requireNonNull(parts.markdown.get(start)), start, within));
    for (StoredPicture picture : parts.pictures) {
      // The snippet's source is the picture's data, so the picture needs no context.
      Drawable drawable =
          new Drawable(
              Snippet.Kind.FIGURE,
              "",
              later -> Drawable.ofData(picture.url(), "").painter().paint(later));
      json.onField(picture.value(), drawable).ifPresent(all::add);
    }
  }

  /** Adds the snippets of the part that starts at {@code start} in the joined parts. */
  private void add(SearchedParts.Part part, int start, List<Drawable.Placed> within) {
    String written = NotebookJson.text(part.value());
    int[] indexes = json.indexesOf(part.value());
    if (indexes.length != written.length()) {
      // Some of the value's lines are no strings, so no place in it is known.
      return;
    }
    boolean isVerbatim = part.markdown().endsWith(written);
    int opening = part.markdown().length() - written.length();
    int searched = 0;
    for (Drawable.Placed placed : within) {
      int from = Math.max(0, placed.start() - start - opening);
      int to = Math.min(placed.end() - start - opening, written.length());
      if (!isVerbatim) {
        // An output's HTML has been rewritten, so look for the snippet in the original.
        String source = part.markdown().substring(placed.start() - start, placed.end() - start);
        boolean isPicture = source.startsWith("<img");
        from = written.indexOf(isPicture ? "<img" : source, searched);
        to = isPicture ? written.indexOf('>', from) + 1 : from + source.length();
        if (from < 0) {
          return;
        }
        searched = to;
      }
      if (to > from) {
        all.add(placed.drawable().at(indexes[from], json.after(indexes[to - 1])));
      }
    }
  }

  @Override
  public List<Drawable.Placed> all() {
    return all;
  }

  @Override
  public Drawable.Placed select(int start, int end) {
    return found.select(json.textBetween(start, end), start, end, this);
  }
}
