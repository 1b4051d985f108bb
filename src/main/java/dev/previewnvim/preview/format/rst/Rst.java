package dev.previewnvim.preview.format.rst;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.format.pandoc.Pandoc;
import dev.previewnvim.preview.format.pandoc.PandocInputs;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.MainSearch;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts reStructuredText with pandoc. */
public final class Rst extends Pandoc {
  private static final Pattern DIRECTIVE =
      Pattern.compile("^\\s*+\\.\\. ++(?:\\|[^|]++\\| ++)?(include|image|figure):: ++(.+)");

  private static final Pattern UNKNOWN = Pattern.compile("^Reference not found for '(.+)'");
  private static final Pattern NOT_INCLUDED =
      Pattern.compile("^Could not load include file (?:.*/)?(.+)");

  public Rst() {
    super("rst");
  }

  @Override
  public List<Path> mainsOf(Path file, Project project) {
    return MainSearch.of(
        file, project, Set.of("rst"), main -> scan(main, project, new Inputs()).texts());
  }

  @Override
  protected void scanText(Job job, PandocInputs scan) {
    scan(job.main(), job.project(), scan.inputs());
  }

  /**
   * Locates an unknown reference or a missing include by its name. Pandoc's own position is no
   * help: pandoc 2 names the place after a reference, and pandoc 3 the end of the document.
   */
  @Override
  protected Optional<Span> place(String message, Locator locator) {
    return Printout.find(UNKNOWN, message)
        .flatMap(name -> locator.find("(?iu)(?<!\\w)", name.group(1), "(?:[`\\]]?_|\\|)"))
        .or(
            () ->
                Printout.find(NOT_INCLUDED, message)
                    .flatMap(name -> locator.find("include:: .*?", name.group(1), " *+$")));
  }

  /**
   * Adds the included files and pictures to {@code inputs}. An include is relative to the file that
   * contains it, and a picture is relative to the main file's folder.
   */
  @CanIgnoreReturnValue
  private static Inputs scan(Path main, Project project, Inputs inputs) {
    inputs.readParts(
        main,
        project.sources(),
        (file, text) -> {
          for (String line : text.lines()) {
            Matcher directive = DIRECTIVE.matcher(line);
            if (directive.find()) {
              boolean part = directive.group(1).equals("include");
              Inputs.local(FilePaths.folder(part ? file : main), directive.group(2).strip())
                  .ifPresent(part ? inputs::addPart : inputs::add);
            }
          }
        });
    return inputs;
  }
}
