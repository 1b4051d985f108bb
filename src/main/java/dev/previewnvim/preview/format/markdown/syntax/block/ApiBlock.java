package dev.previewnvim.preview.format.markdown.syntax.block;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;
import org.jspecify.annotations.Nullable;

/**
 * Parses mkdocstrings's {@code ::: package.module} with its indented options, and shows a note in
 * place of the documentation that the site's build generates there.
 */
public final class ApiBlock extends ContainerParser {
  private static final Pattern OPENING = Pattern.compile("::: ?([^\\s:]\\S*+)");

  private ApiBlock(Callout note) {
    super(note);
  }

  @Override
  public @Nullable BlockContinue tryContinue(ParserState state) {
    return state.getIndent() >= 4 && !state.isBlank() ? skipLine(state) : BlockContinue.none();
  }

  public static @Nullable BlockStart tryStart(ParserState state, MatchedBlockParser matched) {
    Matcher opening = OPENING.matcher(startsWith(state, ":") ? rest(state) : "");
    if (!opening.matches()) {
      return BlockStart.none();
    }
    Callout note = new Callout("abstract", Callout.Fold.NONE);
    note.title.appendChild(new Code(opening.group(1)));
    Node explanation = new BlockElement("p");
    explanation.appendChild(new Text("Its documentation is inserted here when the site is built."));
    note.appendChild(explanation);
    return new ApiBlock(note).startBelow(state);
  }
}
