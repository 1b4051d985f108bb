package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the user's files from those that come with TeX, and finds all that a watch follows. */
final class Inputs {
  private static final Pattern INSTALLED =
      Pattern.compile(
          "(?i)^/(?:usr/share|usr/lib|nix/store|gnu/store|etc|dev|proc|var/lib/texmf)/"
              + "|/(?:texmf-(?:dist|var|config)|\\.?texlive\\d*|\\.?miktex|\\.?tinytex)/");

  /** Programs that the document starts make these, and the recording does not see it. */
  private static final Pattern CONVERTED =
      Pattern.compile("-converted-to\\.pdf$|/_minted|/svg-inkscape/|\\.(?:pyg|w18|auxlock)$");

  private Inputs() {}

  static boolean isInstalled(Path file, Site home) {
    return !file.startsWith(home.folder()) && INSTALLED.matcher(Disk.slashed(file)).find();
  }

  /** What the run read or looked for, and did not make. */
  static Set<Path> of(Run run, List<String> missing) {
    Build build = run.build();
    Site home = build.home();
    Set<Path> inputs = new LinkedHashSet<>(build.outline().files());
    inputs.addAll(build.plan().configuration());
    inputs.addAll(readBesideTex(run));
    run.recording().read().stream()
        .filter(file -> !run.generated().contains(file))
        .map(run::outside)
        .forEach(inputs::add);
    missing.forEach(name -> FilePaths.resolve(home.folder(), name).ifPresent(inputs::add));
    run.generated().stream().map(run::outside).forEach(inputs::remove);
    inputs.removeIf(file -> !isUsers(file, build));
    inputs.add(home.source());
    return inputs;
  }

  /** The files that other programs than the engine read: databases, styles, figures' sources. */
  static Set<Path> readBesideTex(Run run) {
    Set<Path> read = new LinkedHashSet<>();
    Stream.concat(
            LatexmkDatabase.read(run.site()).read().stream(),
            Indexes.styles(run.site(), run.generated()))
        .filter(file -> !run.recording().read().contains(file) && !run.generated().contains(file))
        .map(run::outside)
        .filter(file -> isUsers(file, run.build()) && Files.isRegularFile(file))
        .forEach(read::add);
    run.tasks().stream().flatMap(task -> Helpers.databasesOf(task, run.build())).forEach(read::add);
    return read;
  }

  private static boolean isUsers(Path file, Build build) {
    Site home = build.home();
    boolean carriedOver =
        Artifacts.isCarriedOver(file)
            && FilePaths.stem(file).equals(home.jobName())
            && !FilePaths.extension(file).equals("bbl");
    return !isInstalled(file, home)
        && !carriedOver
        && !file.equals(build.plan().result())
        && !CONVERTED.matcher(Disk.slashed(file)).find()
        && !Files.isDirectory(file);
  }
}
