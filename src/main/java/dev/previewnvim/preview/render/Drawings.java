package dev.previewnvim.preview.render;

import dev.previewnvim.preview.problem.Severity;
import dev.previewnvim.preview.process.Programs;
import java.util.regex.Pattern;

/** The diagrams that the host draws for one document, each again only when it has changed. */
final class Drawings {
  enum Language {
    PLANTUML,
    TYPST
  }

  /** A diagram that chooses its own colours is not adapted to the dark theme. */
  private static final Pattern COLOURED =
      Pattern.compile("(?im)^[ \\t]*+(?:!theme\\b|skinparam backgroundcolor\\b)|<img:");

  /** A figure's HTML is kept too, so that an unchanged one is the very same string. */
  private static final class Entry {
    final Drawing drawing;
    final String kind;
    int line = -1;
    String html = "";

    Entry(Drawing drawing, String kind) {
      this.drawing = drawing;
      this.kind = kind;
    }
  }

  private final Memo<String, Entry> plantUml = new Memo<>();
  private final Memo<String, Entry> typst = new Memo<>();

  void nextRender() {
    plantUml.nextRender();
    typst.nextRender();
  }

  String figure(Hole.Diagram diagram, int blockLine, Pass pass) {
    boolean isTypst = diagram.language() == Language.TYPST;
    if (isTypst && Programs.find("typst", pass.folder, pass.source.env()).isEmpty()) {
      pass.report(
          blockLine + diagram.line() - 1,
          Severity.WARNING,
          "typst is not installed, so this is shown as code");
      return Markup.code("", diagram.source(), diagram.line());
    }
    Entry entry =
        (isTypst ? typst : plantUml)
            .get(
                diagram.source(),
                known -> Resources.areCurrent(known.drawing.versions()),
                source ->
                    isTypst
                        ? new Entry(TypstFence.draw(source, pass), "ink")
                        : new Entry(
                            PlantUmlThread.SHARED.draw(source, pass),
                            COLOURED.matcher(source).find() ? "paper" : "ink"));
    entry.drawing.note(blockLine + diagram.line(), pass);
    if (entry.line != diagram.line()) {
      entry.line = diagram.line();
      entry.html = entry.drawing.figure(entry.kind, entry.line);
    }
    return entry.html;
  }
}
