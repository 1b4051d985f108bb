package dev.previewnvim.preview.format.markdown.include;

import dev.previewnvim.preview.format.markdown.dialect.Site;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds MkDocs's {@code --8<-- "file:region"}, and the lists of file names between two such marks.
 */
final class Snippets implements IncludeSyntax {
  private static final Pattern MARK =
      Pattern.compile("[ \\t>]*+(;*+)(-++8<-++)(?:[ \\t]++[\"'](.+)[\"'])?[ \\t]*+");

  private final Site site;
  private boolean inBlock;

  Snippets(Site site) {
    this.site = site;
  }

  @Override
  public Optional<Inclusion> find(String line, int from) {
    Matcher mark = MARK.matcher(line);
    if (from > 0 || (!inBlock && !line.contains("8<"))) {
      return Optional.empty();
    } else if (!mark.matches()) {
      return inBlock && !line.isBlank()
          ? named(line.strip(), line.length() - line.stripLeading().length(), line.length())
          : Optional.empty();
    } else if (!mark.group(1).isEmpty()) {
      return IncludeSyntax.removing(mark.start(1), mark.start(1) + 1);
    } else if (mark.group(3) == null) {
      inBlock = !inBlock;
      return IncludeSyntax.removing(mark.start(2), line.length());
    }
    return named(mark.group(3), mark.start(2), line.length());
  }

  private Optional<Inclusion> named(String written, int start, int end) {
    if (written.startsWith(";")) {
      return IncludeSyntax.removing(start, end);
    } else if (written.contains("://")) {
      return Optional.empty();
    }
    int colon = (written + ":").indexOf(':');
    Selection selection =
        Selection.afterColon(written.substring(Math.min(colon + 1, written.length())));
    return Optional.of(
        new Inclusion(
            start, end, written.substring(0, colon), site.snippets, selection, null, false));
  }
}
