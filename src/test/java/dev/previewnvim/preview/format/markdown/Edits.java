package dev.previewnvim.preview.format.markdown;

import java.util.List;
import java.util.Random;

/** Seeded edits that favour whatever changes the meaning of Markdown far from where it stands. */
public final class Edits {
  private static final List<String> LINES =
      List.of(
          "",
          "",
          "",
          "",
          "",
          "",
          "",
          "plain *words* here",
          "more **words** and `code`",
          "# Title",
          "## Title",
          "Title",
          "===",
          "---",
          "key: value",
          "- item",
          "  - nested",
          "1. one",
          "- [x] done",
          "    indented",
          "  continued",
          "> quoted",
          "> [!TIP]",
          "```",
          "```js",
          "```js\nlet a = 1\n```",
          "~~~",
          "| a | b |",
          "|---|--:|",
          "| `a|b` | $|c|$ | d |",
          "$$",
          "x^2 = y",
          "$$a+b$$",
          "inline $x_1$ math",
          "\\begin{align}",
          "\\end{align}",
          "a \\label{one} \\\\",
          "$$b \\label{two}$$",
          "\\eqref{one} $x \\ref{two}$",
          "<details>",
          "<summary>More</summary>",
          "</details>",
          "<div align=center>",
          "</div>",
          "<!--",
          "-->",
          "<pre>",
          "</pre>",
          "<b>bold",
          "<table><tr><td>",
          "</table>",
          "[one]",
          "[text][two]",
          "![one]",
          "[one]: a.md",
          "[One]: #top 'title'",
          "[two]:",
          "b.md",
          "note[^1]",
          "notes[^b][^1]",
          "[^1]: first[^b]",
          "[^b]: second [one]",
          "[[toc]]",
          "!!! note \"T\"",
          "=== \"Tab\"",
          "/// note | T",
          "/// tab | T",
          "//// html | div",
          "/// figure-caption",
          "/// define",
          "    open: true",
          "///",
          "////",
          "## Own {/* #own */}",
          "::: tip",
          ":::",
          "::: {.a}",
          ": term's",
          ":   wide",
          "%%",
          "a %%b%% ==c== #d ^e",
          "[[Gone]] ![[#Title]]",
          "<Tabs>",
          "</Tabs>",
          "<TabItem value=\"a\"",
          "/>",
          "import a from 'b'",
          "{ .c }",
          "x^[note] [@k] H~2~",
          "<div markdown>",
          "[to](#title)",
          "![x](missing.png)",
          "caf\u00e9 :tada:");
  private static final String KEYS = "ab `*_$#-[]^:<>|\n\n\n";

  private final Random random;
  private String text = "";

  public Edits(long seed, int lines) {
    random = new Random(seed);
    for (int i = 0; i < lines; i++) {
      text += line();
    }
  }

  private String line() {
    return LINES.get(random.nextInt(LINES.size())) + (random.nextInt(3) == 0 ? "\n\n" : "\n");
  }

  /** The text after one more edit, which is now and then several at once. */
  public String next() {
    int at = random.nextInt(text.length() + 1);
    int lineStart = text.lastIndexOf('\n', at - 1) + 1;
    int lineEnd = Math.max(lineStart, text.indexOf('\n', at) + 1);
    switch (random.nextInt(7)) {
      case 0, 1 -> replace(lineStart, lineStart, line());
      case 2 -> replace(lineStart, lineEnd, "");
      case 3 -> replace(lineStart, lineEnd, line());
      case 4 -> replace(at, at, String.valueOf(KEYS.charAt(random.nextInt(KEYS.length()))));
      case 5 -> replace(at, Math.min(text.length(), at + 1 + random.nextInt(3)), "");
      default -> replace(lineStart, lineStart, text.substring(lineStart, lineEnd));
    }
    return random.nextInt(5) == 0 ? next() : text;
  }

  private void replace(int from, int to, String with) {
    text = text.substring(0, from) + with + text.substring(to);
  }
}
