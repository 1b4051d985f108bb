package dev.previewnvim.preview.render;

import java.util.List;

/** Turns one document's text into content. An instance may remember its earlier texts. */
interface Format {
  /**
   * Renders the text, and notes its problems and inputs in the pass.
   *
   * @throws Limits.Exceeded to refuse the document
   */
  Content render(String text, Pass pass);

  /** A document that is one diagram. */
  static Content picture(String figure) {
    return new Content.Blocks(Content.Layout.PICTURES, List.of(new Block(0, figure)));
  }
}
