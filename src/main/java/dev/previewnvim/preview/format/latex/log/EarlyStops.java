package dev.previewnvim.preview.format.latex.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/**
 * Finds in a log the signs that TeX did not typeset a document to its end. The PDF does not tell,
 * since XeTeX makes a valid one of the pages that it had finished. Takes linear time.
 */
public final class EarlyStops {
  /** The errors that end TeX's run. */
  private static final String FATAL =
      "Emergency stop|==> Fatal error|TeX capacity exceeded|This can't happen|I can't go on meeting";

  /**
   * The errors that TeX gives when an open brace or conditional has swallowed the rest of a file.
   * If that file is a chapter, TeX goes on with the next one.
   */
  private static final String SWALLOWED =
      "File ended while scanning|Forbidden control sequence found|Incomplete \\\\if";

  private static final Pattern SIGN =
      Pattern.compile(
          "(?m)(?:^!|:\\d{1,9}+:) {0,2}+(?:%s|%s)|^\\(That makes \\d{1,9}+ errors"
              .formatted(FATAL, SWALLOWED));

  private EarlyStops() {}

  public static boolean areIn(byte[] log) {
    return SIGN.matcher(new String(log, ISO_8859_1)).find();
  }
}
