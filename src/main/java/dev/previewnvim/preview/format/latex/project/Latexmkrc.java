package dev.previewnvim.preview.format.latex.project;

import dev.previewnvim.preview.format.latex.build.LatexmkSettings;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The simple assignments in latexmk's configuration files, read without running their Perl. A build
 * gets the exact values from latexmk itself, through {@link LatexmkSettings}.
 */
public final class Latexmkrc {
  private static final Pattern COMMENT = Pattern.compile("(?m)(?:^|(?<=[\\s;]))#.*");
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "\\$(\\w++)\\s*+=\\s*+(?:'([^'\\n]*+)'|\"([^\"$@\\n]*+)\"|(\\d++))\\s*+(?:;|\\z)");
  private static final Pattern PDF_MODE = Pattern.compile("\\$pdf_mode\\s*+=(?!=|\\s*+0)");
  private static final Pattern OTHER_PROGRAM =
      Pattern.compile("\\$pdflatex\\s*+=\\s*+(?!['\"]pdflatex\\b)");
  private static final Pattern RULE =
      Pattern.compile("add_cus_dep\\W{1,9}+([\\w-]++)\\W{1,9}+([\\w-]++)");
  private static final Pattern DEFAULT_FILES =
      Pattern.compile("@default_files\\s*+=\\s*+(qw)?\\s*+[(/]?([^;]{0,4000}+)");
  private static final Pattern QUOTED = Pattern.compile("(?<=['\"])[^'\",]++(?=['\"])");
  private static final Pattern WORD = Pattern.compile("[^\\s()]++");

  private final Path folder;
  private final List<Path> files;
  private final String own;
  private final String all;

  private Latexmkrc(Path folder, List<Path> user, List<Path> local, Sources sources) {
    this.folder = folder;
    this.files = Stream.concat(user.stream(), local.stream()).distinct().toList();
    this.own = code(local, sources);
    this.all = code(user, sources) + "\n" + own;
  }

  /**
   * Reads the configuration that latexmk uses when started in {@code folder}, except for the
   * system-wide file.
   */
  public static Latexmkrc in(Path folder, Project project) {
    Map<String, String> env = project.env();
    String home = Platform.home(env);
    String config = env.getOrDefault("XDG_CONFIG_HOME", home + "/.config");
    return new Latexmkrc(
        folder,
        tried(folder, config + "/latexmk/latexmkrc", home + "/.latexmkrc"),
        tried(folder, ".latexmkrc", "latexmkrc"),
        project.sources());
  }

  /** Returns the paths that latexmk tries among {@code names}, up to the first that exists. */
  private static List<Path> tried(Path folder, String... names) {
    List<Path> tried = new ArrayList<>();
    for (String name : names) {
      if (tried.stream().noneMatch(Files::isRegularFile)) {
        FilePaths.resolve(folder, name).ifPresent(tried::add);
      }
    }
    return tried;
  }

  private static String code(List<Path> tried, Sources sources) {
    String text = tried.isEmpty() ? "" : sources.text(tried.get(tried.size() - 1)).text();
    return COMMENT.matcher(text).replaceAll("");
  }

  /** Returns the files that latexmk reads, and those that it would read if they existed. */
  public List<Path> files() {
    return files;
  }

  public boolean setsPdfMode() {
    return PDF_MODE.matcher(all).find();
  }

  /**
   * Whether the configuration chooses an engine: through {@code $pdf_mode} or, as older files do,
   * by setting {@code $pdflatex} to another program.
   */
  public boolean namesEngine() {
    return setsPdfMode() || OTHER_PROGRAM.matcher(all).find();
  }

  /**
   * Returns the custom dependencies, each as the source's and the product's extension with a space
   * between.
   */
  public List<String> rules() {
    return RULE.matcher(all).results().map(rule -> rule.group(1) + " " + rule.group(2)).toList();
  }

  /** Returns the scalar variables, keyed by name without the dollar sign. */
  public Map<String, String> variables() {
    Map<String, String> variables = new HashMap<>();
    for (Matcher assignment = ASSIGNMENT.matcher(all); assignment.find(); ) {
      int group = assignment.group(2) != null ? 2 : assignment.group(3) != null ? 3 : 4;
      variables.put(assignment.group(1), assignment.group(group));
    }
    return variables;
  }

  /** Returns the existing files that {@code @default_files} names in the folder's own latexmkrc. */
  List<Path> defaultFiles() {
    Matcher list = DEFAULT_FILES.matcher(own);
    if (!list.find()) {
      return List.of();
    }
    return (list.group(1) == null ? QUOTED : WORD)
        .matcher(list.group(2))
        .results()
        .map(name -> Reference.Kind.TEXT.names(name.group()))
        .flatMap(names -> FilePaths.firstFile(List.of(folder), names).stream())
        .toList();
  }
}
