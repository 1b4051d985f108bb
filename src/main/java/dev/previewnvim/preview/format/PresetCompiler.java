package dev.previewnvim.preview.format;

import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.source.Problem;
import java.util.List;

/**
 * What a preset (a ready-made configuration for one compiler) knows about its compiler's files and
 * messages. The same knowledge is used when the user's {@code reload} command runs that compiler.
 */
public interface PresetCompiler {
  /** Returns the compiler's name, with the pattern that identifies a file as its output. */
  Producer producer();

  /** Returns the problems in the text that the command printed during one rebuild. */
  List<Problem> problemsIn(String output, Job job);
}
