package dev.previewnvim.preview.format.latex.project;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells whether two versions of a preamble's source differ in comments alone. */
public final class Comments {
  /** Matches the commands after which a percent sign may be an ordinary character anywhere. */
  private static final Pattern RECODED =
      Pattern.compile("(?:catcode|makeother|DeclareUrlCommand)[ `{\\\\]{0,4}%|\\\\catcode ?37");

  private static final Pattern ENVIRONMENT = Pattern.compile("\\\\(begin|end) ?\\{(?!document)");

  /**
   * Matches the commands that read their argument verbatim, so that a later percent sign on the
   * line may be text.
   */
  private static final Pattern LITERAL =
      Pattern.compile("\\\\(?:url|href|path|[vV]erb|lstinline|mint)");

  private Comments() {}

  public static boolean areAllThatDiffers(String one, String other) {
    return one.equals(other)
        || (!RECODED.matcher(one).find() && without(one).equals(without(other)));
  }

  /**
   * Returns {@code text} without its comments. Anything that might not be a comment is kept: the
   * content of environments, and a {@code %&} line that names a format.
   */
  private static String without(String text) {
    StringBuilder kept = new StringBuilder();
    int depth = 0;
    for (String line : text.lines().toList()) {
      int sign = depth > 0 || line.startsWith("%&") ? -1 : sign(line);
      String code =
          sign < 0 || LITERAL.matcher(line).region(0, sign).find()
              ? line
              : line.substring(0, sign + 1);
      if (depth > 0 || !code.stripLeading().equals("%")) {
        kept.append(code).append('\n');
      }
      for (Matcher found = ENVIRONMENT.matcher(code); found.find(); ) {
        depth = Math.max(0, depth + (found.group(1).equals("begin") ? 1 : -1));
      }
    }
    return kept.toString();
  }

  private static int sign(String line) {
    for (int at = 0; at < line.length(); at += line.charAt(at) == '\\' ? 2 : 1) {
      if (line.charAt(at) == '%') {
        return at;
      }
    }
    return -1;
  }
}
