package dev.previewnvim.preview.format.typst;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Names the files of an SVG or PNG result, one for each page. Typst requires a page number in the
 * output name once there are two pages. This class gives the first page the user's output name, and
 * the others {@code NAME-page-2.svg} and so on. An output name that has its own page number
 * placeholder, such as <code>p{n}.svg</code>, is left to typst.
 */
final class TypstPages {
  private static final Pattern NUMBER = Pattern.compile("\\{(?:n|p|0p|t)\\}");

  private TypstPages() {}

  static boolean arePictures(Path output) {
    return Set.of("svg", "png").contains(FilePaths.extension(output));
  }

  /**
   * Returns the output name that typst is given. <code>{n}</code> is the only page number
   * placeholder that all versions know.
   */
  static String template(Path output) {
    return isNumbered(output) ? FilePaths.name(output) : page(output, "{n}");
  }

  /** Returns a map from each page's destination to the file that typst wrote, in page order. */
  static Map<Path, Path> places(Path output, List<Path> written) {
    Comparator<Path> byLength = Comparator.comparingInt(file -> FilePaths.name(file).length());
    Map<Path, Path> places = new LinkedHashMap<>();
    for (Path file : written.stream().sorted(byLength.thenComparing(FilePaths::name)).toList()) {
      if (isNumbered(output)) {
        places.put(output.resolveSibling(FilePaths.name(file)), file);
      } else if (places.isEmpty()) {
        places.put(output, file);
      } else {
        places.put(output.resolveSibling(page(output, String.valueOf(places.size() + 1))), file);
      }
    }
    return places;
  }

  /** Returns the files on disk that are named like pages of this output. */
  static List<Path> existing(Path output) {
    String regex =
        Splitter.on(NUMBER)
            .splitToStream(template(output))
            .map(Pattern::quote)
            .collect(Collectors.joining("\\d+"));
    Pattern name = Pattern.compile(regex);
    return Disk.list(FilePaths.folder(output)).stream()
        .filter(file -> file.equals(output) || name.matcher(FilePaths.name(file)).matches())
        .toList();
  }

  private static boolean isNumbered(Path output) {
    return NUMBER.matcher(FilePaths.name(output)).find();
  }

  private static String page(Path output, String number) {
    return FilePaths.stem(output) + "-page-" + number + "." + FilePaths.extension(output);
  }
}
