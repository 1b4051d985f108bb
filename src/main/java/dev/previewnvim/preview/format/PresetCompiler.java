package dev.previewnvim.preview.format;

import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.source.Problem;
import java.util.List;

/**
 * A preset's knowledge of its compiler, which also applies when the user's {@code reload} command
 * runs that compiler.
 */
public interface PresetCompiler {
  /** Returns how the compiler's files are recognised. */
  Producer producer();

  /** Returns the problems in the text that the command printed during one rebuild. */
  List<Problem> problemsIn(String output, Job job);
}
