package dev.previewnvim.preview.format.plantuml;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the files that a diagram includes or shows. Each file name is relative to the folder of the
 * file that contains the name.
 */
final class PlantUmlInputs {
  /**
   * Matches the file name of an include. Names in angle brackets belong to the standard library and
   * are skipped, as is a suffix after {@code !}, which selects a part of the file.
   */
  private static final Pattern INCLUDE =
      Pattern.compile("^\\s*+!include(?:_many|_once|sub)?\\s++\"?([^<!\"][^!\"]*+)");

  private static final Pattern THEME =
      Printout.pattern("^\\s*+!theme\\s++(\\S++)\\s++from\\s++(.+)");
  private static final Pattern DATA =
      Pattern.compile("(?:^\\s*+!import\\s++|<img:|%load_json\\(\")([^<>{\"]{1,500}+)");

  private PlantUmlInputs() {}

  static Inputs of(Path main, Sources sources) {
    Inputs inputs = new Inputs();
    inputs.readParts(main, sources, (file, text) -> scan(FilePaths.folder(file), text, inputs));
    return inputs;
  }

  /** Returns those inputs of a diagram within a document which the preview may read. */
  static Set<Path> allowed(String source, RenderPass pass) {
    Inputs inputs = new Inputs();
    scan(pass.folder, SourceText.of(source), inputs);
    Predicate<Path> isAllowed =
        file -> pass.folder.getRoot().equals(file.getRoot()) && pass.files.nameOf(file).isPresent();
    for (int read = 0; read < inputs.texts().size(); read++) {
      Path file = Objects.requireNonNull(Iterables.get(inputs.texts(), read));
      if (isAllowed.test(file)) {
        // The engine reads an included file from the disk, even if it has unsaved changes.
        scan(FilePaths.folder(file), pass.job.sources().saved().text(file), inputs);
      }
    }
    return inputs.named().stream().filter(isAllowed).collect(Collectors.toSet());
  }

  private static void scan(Path folder, SourceText text, Inputs inputs) {
    for (String line : text.lines()) {
      included(line).flatMap(name -> Inputs.local(folder, name)).ifPresent(inputs::addPart);
      for (Matcher data = DATA.matcher(line); data.find(); ) {
        Inputs.local(folder, data.group(1).strip()).ifPresent(inputs::add);
      }
    }
  }

  private static Optional<String> included(String line) {
    return Printout.find(INCLUDE, line)
        .map(include -> include.group(1).strip())
        .or(
            () ->
                Printout.find(THEME, line)
                    .map(m -> m.group(2).strip() + "/puml-theme-" + m.group(1) + ".puml"));
  }
}
