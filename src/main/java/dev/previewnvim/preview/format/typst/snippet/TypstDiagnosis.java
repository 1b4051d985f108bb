package dev.previewnvim.preview.format.typst.snippet;

import com.google.common.base.Strings;
import dev.previewnvim.preview.format.typst.messages.TypstOutput;
import dev.previewnvim.preview.format.typst.messages.TypstPlace;
import dev.previewnvim.preview.source.Severity;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An error in the compile of a {@link TypstProgram}, traced back to the user's text.
 *
 * @param message names the file and the line, unless the error lies in the fragment itself
 * @param fragment the fragment that led to the error, if typst's trace shows one
 * @param statement the outermost statement that led to the error, if the trace shows one
 */
record TypstDiagnosis(
    String message, @Nullable TypstFragment fragment, TypstFaults.@Nullable Ref statement) {

  /** Returns a diagnosis of a failure that has no place. */
  static TypstDiagnosis of(String message) {
    return new TypstDiagnosis(message, null, null);
  }

  /** Returns the diagnoses for the output of a failed compile. There is at least one. */
  static List<TypstDiagnosis> parse(String output, TypstProgram program) {
    List<TypstDiagnosis> all =
        TypstOutput.messages(output).stream()
            .filter(message -> message.severity() == Severity.ERROR)
            .map(message -> trace(message, program))
            .toList();
    return all.isEmpty() ? List.of(of(output.strip().lines().findFirst().orElse(""))) : all;
  }

  private static TypstDiagnosis trace(TypstOutput.Message message, TypstProgram program) {
    TypstFragment fragment = null;
    TypstFaults.Ref statement = null;
    String where = null;
    for (TypstPlace place : message.places()) {
      TypstProgram.Origin origin = program.originOf(place).orElse(null);
      TypstFaults.Ref ref = origin == null ? null : origin.statement();
      String here = null;
      if (origin != null && ref != null) {
        statement = ref;
        here = ref.file().where(ref.statement().start(), origin.line()) + ": ";
      } else if (origin != null && origin.fragment() != null) {
        fragment = origin.fragment();
        here = "";
      } else if (!TypstProgram.isGenerated(place)) {
        String file = place.packageName().isPresent() ? place.file() : TypstProgram.nameOf(place);
        here = file + ":" + place.line() + ": ";
      }
      where = where == null ? here : where;
    }
    String text = message.text().lines().limit(2).collect(Collectors.joining("; "));
    return new TypstDiagnosis(Strings.nullToEmpty(where) + text, fragment, statement);
  }

  boolean isUnknownVariable() {
    return message.contains("unknown variable: ");
  }
}
