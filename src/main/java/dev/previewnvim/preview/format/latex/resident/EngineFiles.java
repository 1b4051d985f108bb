package dev.previewnvim.preview.format.latex.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts into a waiting engine's build folder the sources and auxiliary files for its next run. */
record EngineFiles(BuildFolder buildFolder) {
  /** The file in which the checkpoint library lists the paths that TeX did not find. */
  private static final String NOT_FOUND = "preview-not-found";

  /**
   * Shows TeX the sources of {@code build}.
   *
   * @param texts replace some of the sources, and have one character for each byte
   * @param lengths for the files that the process which is about to go on has open, how much of
   *     their text is there already. The rest is appended. Other files are replaced.
   */
  void writeSources(TexBuild build, Map<Path, String> texts, Map<Path, Integer> lengths)
      throws IOException {
    texts.keySet().forEach(buildFolder::hold);
    buildFolder.populate(build);
    for (Path file : Sets.union(texts.keySet(), buildFolder.held())) {
      String text = texts.get(file);
      Integer length = lengths.get(file);
      if (text != null && length != null) {
        buildFolder.append(file, text.substring(length).getBytes(ISO_8859_1));
      } else if (text != null) {
        buildFolder.write(file, text.getBytes(ISO_8859_1));
      } else if (!build.version(file).isEmpty()) {
        buildFolder.write(file, build.content(file));
      } else {
        UserFiles.deleteWorkingFile(buildFolder.placeOf(file));
      }
    }
  }

  /**
   * Makes {@code aux} the auxiliary files, and deletes what earlier runs have left besides.
   *
   * @param seeded the auxiliary files that an earlier run was given
   * @param open the files that the process which is about to go on is writing
   */
  void writeAux(AuxFiles aux, AuxFiles seeded, Set<Path> open) throws IOException {
    JobPaths paths = buildFolder.paths();
    Set<Path> left = new HashSet<>(Artifacts.generated(paths, Recording.of(paths)));
    seeded.names().forEach(name -> left.add(paths.auxFolder().resolve(name)));
    aux.names().forEach(name -> left.remove(paths.auxFolder().resolve(name)));
    left.remove(paths.file("fls"));
    for (Path file : Sets.difference(left, open)) {
      // Only a file that really lies in the auxiliary folder is deleted. With shell escape that
      // folder mirrors the project, and its links lead to the user's files.
      if (FilePaths.real(file).startsWith(paths.auxFolder()) && !isSource(file)) {
        UserFiles.deleteWorkingFile(file);
      }
    }
    aux.seed(paths, open);
  }

  /** Whether {@code file} stands for a file of the user's, such as one with unsaved text. */
  private boolean isSource(Path file) {
    return !buildFolder.paths().hasPrivateAuxFolder()
        && Artifacts.isSource(buildFolder.paths(), file)
        && Files.exists(buildFolder.outside(file));
  }

  /** Returns the paths that TeX has failed to find since {@link #forgetNotFound}. */
  Set<Path> notFound() {
    return Disk.lines(buildFolder.scratch().folder().resolve(NOT_FOUND)).stream()
        .distinct()
        .flatMap(name -> FilePaths.resolve(buildFolder.paths().folder(), name).stream())
        .collect(Collectors.toSet());
  }

  void forgetNotFound() throws IOException {
    UserFiles.deleteWorkingFile(buildFolder.scratch().folder().resolve(NOT_FOUND));
  }
}
