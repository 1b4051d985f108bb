package dev.previewnvim.preview.display.window.layout;

/**
 * The characters that rules, borders and markers are drawn with. Each takes up one cell, and common
 * terminal fonts have them all.
 *
 * @param corners the joints of a table's border: left, middle and right, for the top, the inside
 *     and the bottom
 * @param bullets the bullets of nested lists, from the outside in
 */
record Glyphs(
    String rule,
    String heavyRule,
    String dottedRule,
    String side,
    String corners,
    String bar,
    String bullets,
    String continuation,
    String opened,
    String picture) {
  private static final Glyphs UNICODE =
      new Glyphs("─", "━", "┄", "│", "╭┬╮├┼┤╰┴╯", "▎", "•◦▪", "↪", "▾", "▣");
  private static final Glyphs ASCII =
      new Glyphs("-", "=", ".", "|", "+++++++++", "|", "*-+", ">", "v", "#");

  /** Returns ASCII's characters if the others are two cells wide, as 'ambiwidth' can make them. */
  static Glyphs fitting(Widths widths) {
    Glyphs all = UNICODE;
    String joined =
        String.join(
            "",
            all.rule,
            all.heavyRule,
            all.dottedRule,
            all.side,
            all.corners,
            all.bar,
            all.bullets,
            all.continuation,
            all.opened,
            all.picture);
    return widths.of(joined) == joined.length() ? UNICODE : ASCII;
  }
}
