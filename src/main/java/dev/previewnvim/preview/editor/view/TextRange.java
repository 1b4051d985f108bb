package dev.previewnvim.preview.editor.view;

import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;

/** A range of a buffer. Lines and byte columns count from 0, and the end is exclusive. */
public record TextRange(int line, int column, int endLine, int endColumn) {
  public static TextRange of(Span span) {
    return new TextRange(span.line(), span.column(), span.endLine(), span.endColumn());
  }

  public Span in(Path file) {
    return new Span(file, line, column, endLine, endColumn);
  }
}
