package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.format.render.Drawables;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The snippets of a Markdown file. The text that is parsed may have lines of included files, whose
 * snippets are left out, so the places of the others are moved back to the file's own text.
 */
final class FileSnippets implements Drawables {
  private final MarkdownSnippets found;
  private final String source;
  private final List<Drawable.Placed> all;

  FileSnippets(MarkdownSnippets found, String source, String parsed, RenderPass pass) {
    this.found = found;
    this.source = source;
    this.all =
        parsed.equals(source)
            ? found.all()
            : movedBack(SourceText.of(parsed), SourceText.of(source), pass);
  }

  private List<Drawable.Placed> movedBack(SourceText parsed, SourceText own, RenderPass pass) {
    // A file that includes a part of itself has the snippets of that part twice.
    Map<Integer, Drawable.Placed> byStart = new HashMap<>();
    for (Drawable.Placed placed : found.all()) {
      int start = indexIn(own, parsed, placed.start(), pass);
      int end = indexIn(own, parsed, placed.end(), pass);
      if (start >= 0 && end > start) {
        byStart.putIfAbsent(start, placed.drawable().at(start, end));
      }
    }
    return List.copyOf(byStart.values());
  }

  /**
   * Converts an index into the parsed text to one into the file's own, or to -1 if there is none.
   */
  private static int indexIn(SourceText own, SourceText parsed, int index, RenderPass pass) {
    int line = parsed.lineAt(index);
    Span origin = pass.lineMap().toSource(Span.line(pass.job.file(), line));
    if (!origin.file().equals(pass.job.file()) || origin.line() >= own.lines().size()) {
      return -1;
    }
    // Text may have been inserted within the line, before the index or after it.
    String written = own.line(origin.line());
    String expanded = parsed.line(line);
    int column = index - parsed.startOf(line);
    int rest = expanded.length() - column;
    if (written.regionMatches(0, expanded, 0, column)) {
      return own.startOf(origin.line()) + column;
    }
    return column > 0
            && written.regionMatches(written.length() - rest - 1, expanded, column - 1, rest + 1)
        ? own.startOf(origin.line()) + written.length() - rest
        : -1;
  }

  @Override
  public List<Drawable.Placed> all() {
    return all;
  }

  @Override
  public Drawable.Placed select(int start, int end) {
    return found.select(source.substring(start, end), start, end, this);
  }
}
