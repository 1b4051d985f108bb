package dev.previewnvim.preview.format.markdown.syntax.block;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.AbstractBlockParserFactory;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses math and diagrams that are not in a code fence: {@code $$}, {@code \[}, a math
 * environment, {@code ::: mermaid} and {@code @startuml}. The parser never looks at later lines,
 * because the document is parsed in separate runs of lines, and a later line may be in another run.
 */
public final class DelimitedBlock extends AbstractBlockParser {
  private static final String ENVIRONMENTS =
      "equation align alignat aligned alignedat gather gathered split multline flalign eqnarray"
          + " cases dcases rcases array matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix CD"
          + " subequations";

  /** The source of a formula or a diagram, which is not parsed as Markdown. */
  public static final class Verbatim extends CustomBlock {
    public final String language;
    public final StringBuilder text = new StringBuilder();

    /**
     * The indexes in {@link #text} at which a further formula starts, because a line closed one
     * formula and opened the next.
     */
    public final List<Integer> restarts = new ArrayList<>(0);

    /** The index in the parsed text of the opening mark of each formula or diagram. */
    public final List<Integer> starts = new ArrayList<>(1);

    /** The index after each closing mark, or after the last line if the mark is missing. */
    public final List<Integer> ends = new ArrayList<>(1);

    /** The index of {@link #rest} in the parsed text. */
    public int restStart;

    /** The text that follows the closing mark on the same line. */
    public String rest = "";

    boolean closed;

    private void startAt(int index) {
      starts.add(index);
      ends.add(index);
    }

    public Verbatim(String language) {
      this.language = language;
    }
  }

  private final Verbatim block;
  private final String opener;
  private final String closer;
  private final boolean keepsMarks;
  private boolean started;
  private boolean afterBlank;

  private DelimitedBlock(String language, String opener, String closer, boolean keepsMarks) {
    this.block = new Verbatim(language);
    this.opener = opener;
    this.closer = closer;
    this.keepsMarks = keepsMarks;
  }

  public static boolean isMathEnvironment(String name) {
    return (" " + ENVIRONMENTS + " ").contains(" " + name.replace("*", "") + " ");
  }

  @Override
  public Verbatim getBlock() {
    return block;
  }

  /** Like a paragraph, a formula in a quote or a list need not repeat the marker or the indent. */
  @Override
  public boolean canHaveLazyContinuationLines() {
    return block.language.equals("math") && !block.closed && !afterBlank;
  }

  @Override
  public @Nullable BlockContinue tryContinue(ParserState state) {
    if (block.closed
        || (afterBlank && !state.isBlank() && block.language.equals("math") && !isTex(state))) {
      return BlockContinue.none();
    }
    afterBlank = state.isBlank();
    return BlockContinue.atIndex(state.getIndex());
  }

  /**
   * Whether the line looks like TeX. An unclosed formula ends at the first prose after a blank
   * line, so that it does not swallow the rest of the document.
   */
  private static boolean isTex(ParserState state) {
    String line = ContainerParser.rest(state);
    return CharMatcher.anyOf("#`>|").negate().matches(line.charAt(0))
        && (line.endsWith("$$")
            || (line.indexOf('$') < 0 && CharMatcher.anyOf("\\=^&").matchesAnyOf(line)));
  }

  @Override
  public void addLine(SourceLine source) {
    String line = source.getContent().toString();
    int from = started ? 0 : opener.length();
    int end =
        closer.equals(":::") && !line.strip().startsWith(closer) ? -1 : line.indexOf(closer, from);
    boolean closed = end >= 0;
    block.closed = closed;
    if (closed) {
      block.rest =
          CharMatcher.is(':').trimLeadingFrom(line.substring(end + closer.length())).strip();
    }
    int to = !closed ? line.length() : keepsMarks ? end + closer.length() : end;
    block.text.append(started ? "\n" : "").append(line, keepsMarks ? 0 : from, to);
    // The line may lack a quote's mark or have spaces for a tab, so count from its end.
    SourceSpan span = source.getSourceSpan();
    int origin = span == null ? 0 : span.getInputIndex() + span.getLength() - line.length();
    if (!started) {
      block.startAt(origin);
    }
    if (!line.isBlank()) {
      int length = line.stripTrailing().length();
      block.ends.set(block.ends.size() - 1, origin + (closed ? end + closer.length() : length));
      block.restStart = origin + length - block.rest.length();
    }
    started = true;
    if (closer.equals("$$") && block.rest.equals(closer)) {
      block.restarts.add(block.text.length());
      block.startAt(block.restStart);
      block.rest = "";
      block.closed = false;
    }
  }

  public static final class Factory extends AbstractBlockParserFactory {
    @Override
    public @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
      int start = state.getNextNonSpaceIndex();
      if (state.getIndent() >= 4
          || (state.getActiveBlockParser() instanceof DelimitedBlock open
              && open.canHaveLazyContinuationLines())
          || "$\\:@".indexOf(state.getLine().getContent().charAt(start)) < 0) {
        return BlockStart.none();
      }
      DelimitedBlock parser = opening(ContainerParser.rest(state));
      return parser == null
              || closesFormula(matched)
              || (parser.opener.equals("\\begin") && continuesFormula(matched))
          ? BlockStart.none()
          : BlockStart.of(parser).atIndex(start);
    }

    /**
     * Whether the paragraph above has an unclosed {@code $$}. The inline parser handles such a
     * formula, including its closing mark.
     */
    private static boolean closesFormula(MatchedBlockParser matched) {
      String above = matched.getParagraphLines().getContent();
      boolean open = false;
      for (int at = above.indexOf("$$"); at >= 0; at = above.indexOf("$$", at + 2)) {
        open = !open;
      }
      return open && above.indexOf('`') < 0;
    }

    /**
     * Whether the paragraph above has an unclosed dollar sign or bracket. An environment on the
     * next line is then a part of that formula, which the inline parser handles.
     */
    private static boolean continuesFormula(MatchedBlockParser matched) {
      String above = matched.getParagraphLines().getContent().replace("\\$", "");
      return above.indexOf('`') < 0
          && (CharMatcher.is('$').countIn(above) % 2 == 1
              || above.lastIndexOf("\\[") > above.lastIndexOf("\\]")
              || above.lastIndexOf("\\(") > above.lastIndexOf("\\)"));
    }

    private static @Nullable DelimitedBlock opening(String line) {
      if (line.startsWith("$$") && !line.startsWith("$$$")) {
        int end = line.indexOf("$$", 2);
        return end < 0 || end == line.length() - 2
            ? new DelimitedBlock("math", "$$", "$$", false)
            : null;
      }
      if (line.equals("\\[")) {
        return new DelimitedBlock("math", line, "\\]", false);
      }
      if (line.startsWith("\\begin{") && line.indexOf('}') > 0) {
        String name = line.substring("\\begin{".length(), line.indexOf('}'));
        return isMathEnvironment(name)
            ? new DelimitedBlock("math", "\\begin", "\\end{" + name + "}", true)
            : null;
      }
      if (line.startsWith(":::") && CharMatcher.anyOf(": {.}").trimFrom(line).equals("mermaid")) {
        return new DelimitedBlock("mermaid", line, ":::", false);
      }
      return line.equals("@startuml")
          ? new DelimitedBlock("plantuml", line, "@enduml", true)
          : null;
    }
  }
}
