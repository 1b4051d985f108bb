package dev.previewnvim.preview.display.outside.viewers;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * What a viewer's command line is made from.
 *
 * @param window the process of the viewer that we started, while it runs
 */
public record Launch(String program, Path pdf, InverseCommand inverse, OptionalLong window) {
  /** The program, these arguments, and the PDF. */
  List<String> command(String... arguments) {
    return ImmutableList.<String>builder().add(program).add(arguments).add(pdf.toString()).build();
  }
}
