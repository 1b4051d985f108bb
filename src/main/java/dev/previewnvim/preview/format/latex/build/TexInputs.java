package dev.previewnvim.preview.format.latex.build;

import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.Indexes;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.LatexmkDatabase;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the files that a watch must follow, and tells the user's files from those installed with
 * TeX.
 */
public final class TexInputs {
  private static final Pattern INSTALLED =
      Pattern.compile(
          "(?i)^/(?:usr/share|usr/lib|nix/store|gnu/store|etc|dev|proc|var/lib/texmf)/"
              + "|/(?:texmf-(?:dist|var|config)|\\.?texlive\\d*|\\.?miktex|\\.?tinytex)/");

  /**
   * Matches the files that programs started by the document write. The engine's recording does not
   * list them as written.
   */
  private static final Pattern CONVERTED =
      Pattern.compile(
          "-converted-to\\.pdf$|/_minted|/svg-inkscape/|\\.(?:pyg|minted|w18|auxlock)$");

  private TexInputs() {}

  public static boolean isInstalled(Path file, JobPaths home) {
    return !file.startsWith(home.folder()) && INSTALLED.matcher(FilePaths.slashed(file)).find();
  }

  public static boolean isMadeByProgram(Path file) {
    return CONVERTED.matcher(FilePaths.slashed(file)).find();
  }

  /**
   * Returns the user's files that {@code run} read or looked for, without those that it made.
   *
   * @param missing the names of the files that the log reports as not found
   */
  public static Set<Path> of(TexRun run, List<String> missing) {
    TexBuild build = run.build();
    JobPaths home = build.userPaths();
    Set<Path> inputs = new LinkedHashSet<>(build.outline().files());
    inputs.addAll(build.plan().configuration());
    inputs.addAll(helperInputs(run));
    run.recording().read().stream()
        .filter(file -> !run.generated().contains(file))
        .map(run::outside)
        .forEach(inputs::add);
    missing.forEach(name -> FilePaths.resolve(home.folder(), name).ifPresent(inputs::add));
    run.generated().stream().map(run::outside).forEach(inputs::remove);
    inputs.removeIf(file -> !isUserFile(file, build));
    inputs.add(home.source());
    return inputs;
  }

  /**
   * Returns the files that programs other than the engine read, such as databases, styles and the
   * sources of figures.
   */
  public static Set<Path> helperInputs(TexRun run) {
    Set<Path> read = new LinkedHashSet<>();
    Stream.concat(
            LatexmkDatabase.read(run.paths()).read().stream(),
            Indexes.styles(run.paths(), run.generated()))
        .filter(file -> !run.recording().read().contains(file) && !run.generated().contains(file))
        .map(run::outside)
        .filter(file -> isUserFile(file, run.build()) && Files.isRegularFile(file))
        .forEach(read::add);
    run.tasks().stream().flatMap(task -> task.sources(run.build())).forEach(read::add);
    return read;
  }

  private static boolean isUserFile(Path file, TexBuild build) {
    JobPaths home = build.userPaths();
    boolean carriedOver =
        Artifacts.isCarriedOver(file)
            && FilePaths.stem(file).equals(home.jobName())
            && !FilePaths.extension(file).equals("bbl");
    return !isInstalled(file, home)
        && !carriedOver
        && !file.equals(build.plan().result())
        && !isMadeByProgram(file)
        && !Files.isDirectory(file);
  }
}
