package dev.previewnvim.preview.format;

import dev.previewnvim.preview.source.Problem;
import java.util.List;

/**
 * A converter that can read its compiler's messages when a user's {@code reload} command runs it.
 */
public interface OutputParser {
  /** Returns the problems in the text that the command printed during one rebuild. */
  List<Problem> problemsIn(String output, Job job);
}
