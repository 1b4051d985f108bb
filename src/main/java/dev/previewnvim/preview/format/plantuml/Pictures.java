package dev.previewnvim.preview.format.plantuml;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Works out the names of the pictures of one PlantUML source. A picture is named by its
 * {@code @startuml} line, or else after the source. Further pictures with the same name get a
 * number such as {@code _001}.
 */
final class Pictures {
  private static final Pattern START =
      Pattern.compile("^\\s*+[@\\\\]start[a-z]++(?:\\(id=[^)]*+\\))?[\\s({\"]*+([^\"{}),]*+)");
  private static final Pattern NUMBER = Pattern.compile("_\\d{3,}$");
  private static final Pattern FORMAT = Pattern.compile("\\.\\w{3}$");

  private final Job job;
  private final Path result;
  private final Path unnamed;

  /** The path of each diagram without its number and extension, in source order. */
  private final List<Path> stems = new ArrayList<>();

  Pictures(Job job, Path result) {
    this.job = job;
    this.result = result;
    Path folder = FilePaths.folder(result);
    unnamed = folder.resolve(FilePaths.stem(job.main()));
    for (String line : job.sources().text(job.main()).lines()) {
      Matcher start = START.matcher(line);
      if (start.find()) {
        String name = FORMAT.matcher(start.group(1).strip()).replaceFirst("");
        stems.add(Inputs.local(folder, name).orElse(unnamed));
      }
    }
  }

  /**
   * Returns a map from each picture's destination to the file that plantuml wrote in the scratch
   * folder, in source order.
   */
  Map<Path, Path> places(Scratch scratch) throws IOException {
    // PlantUML reads * and ? in the source's name as wildcards, and also draws the other files that
    // match. For such a name, keep only the pictures that are named like this source's.
    boolean wild = FilePaths.name(job.main()).matches("(?s).*[*?].*");
    List<Path> written =
        scratch.files().stream()
            .map(file -> scratch.outside(file, result))
            .filter(file -> !wild || rank(file) < stems.size())
            .sorted(order())
            .toList();
    Map<Path, Path> places = new LinkedHashMap<>();
    for (Path file : written) {
      boolean first = places.isEmpty() && job.settings().outputChosen();
      places.putIfAbsent(first ? result : renamed(file), scratch.inside(file));
    }
    return places;
  }

  private Path renamed(Path file) {
    if (!belongs(file, unnamed)) {
      return file;
    }
    String ending = FilePaths.name(file).substring(FilePaths.name(unnamed).length());
    return result.resolveSibling(FilePaths.stem(result) + ending);
  }

  /** Returns the files on disk that are named like pictures of this source, in source order. */
  List<Path> existing() {
    Path renamed = withoutExtension(result);
    return Stream.concat(stems.stream(), Stream.of(renamed))
        .map(FilePaths::folder)
        .distinct()
        .flatMap(folder -> Disk.list(folder).stream())
        .filter(file -> FilePaths.extension(file).equals(FilePaths.extension(result)))
        .filter(file -> rank(file) < stems.size() || belongs(file, renamed))
        .sorted(order())
        .toList();
  }

  /**
   * Returns the files of {@link #existing}, except those that could come from another source, such
   * as {@code NAME_001.puml}.
   */
  List<Path> certain() {
    String extension = "." + FilePaths.extension(job.main());
    return existing().stream()
        .filter(
            file -> {
              Path source = file.resolveSibling(FilePaths.stem(file) + extension);
              return source.equals(job.main()) || !Files.exists(source);
            })
        .toList();
  }

  /** Orders pictures as in the source, with a PNG before its image map. */
  private Comparator<Path> order() {
    return Comparator.comparingInt(this::rank)
        .thenComparing(Pictures::withoutExtension)
        .thenComparing(file -> FilePaths.extension(file).equals("cmapx"));
  }

  private int rank(Path file) {
    int index = Iterables.indexOf(stems, stem -> belongs(file, stem));
    return index < 0 ? stems.size() : index;
  }

  private static boolean belongs(Path file, Path stem) {
    Path unnumbered = file.resolveSibling(NUMBER.matcher(FilePaths.stem(file)).replaceFirst(""));
    return withoutExtension(file).equals(stem) || unnumbered.equals(stem);
  }

  private static Path withoutExtension(Path file) {
    return file.resolveSibling(FilePaths.stem(file));
  }
}
