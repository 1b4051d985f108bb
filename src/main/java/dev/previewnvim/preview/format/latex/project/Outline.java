package dev.previewnvim.preview.format.latex.project;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that a document names, directly or not, read from its sources. Names that macros build
 * are beyond it. The {@link Recording} of a build has those.
 */
public final class Outline {
  private static final int MAX_DEPTH = 64;
  private static final Map<String, Reference.Kind> COMMANDS = commands();
  private static final Pattern COMMAND =
      Pattern.compile(
          "\\\\(?:input\\s++([^\\s{}\\\\]{1,500}+)|([a-zA-Z]++)\\*?+(?:<[^<>]{0,50}+>)?+"
              + "\\s*+(?:\\[([^\\[\\]]{0,2000}+)\\]\\s*+)?+\\{([^{}]{1,500}+)\\}"
              + "(?=\\s{0,20}+\\{([^{}]{1,500}+)\\}|))");
  private static final Pattern IMPORT = Pattern.compile("(sub)?(import|(input|include)from)");
  private static final Pattern GRAPHICS_PATH =
      Pattern.compile("\\\\graphicspath\\s*+\\{((?:\\s*+\\{[^{}]{0,500}+\\}){1,50}+)");
  private static final Pattern ITEM = Pattern.compile("[^,\\s](?:[^,]*[^,\\s])?");

  private final Path main;
  private final Path folder;
  private final Sources sources;
  private final Map<Path, String> code = new LinkedHashMap<>();
  private final List<Reference> references = new ArrayList<>();
  private final List<Path> chapters = new ArrayList<>();
  private final List<String> imageFolders = new ArrayList<>();

  /** Reads the document whose TeX runs in that folder. */
  public Outline(Path main, Path folder, Sources sources) {
    this.main = main;
    this.folder = folder;
    this.sources = sources;
    scan(main, "", 0);
  }

  private static Map<String, Reference.Kind> commands() {
    Map<String, Reference.Kind> kinds = new HashMap<>();
    Map.of(
            Reference.Kind.TEXT,
            "input include subfile subfileinclude InputIfFileExists includestandalone"
                + " loadglsentries",
            Reference.Kind.CLASS,
            "documentclass LoadClass",
            Reference.Kind.PACKAGE,
            "usepackage RequirePackage",
            Reference.Kind.DATABASE,
            "bibliography addbibresource addglobalbib",
            Reference.Kind.STYLE,
            "bibliographystyle",
            Reference.Kind.IMAGE,
            "includegraphics includepdf",
            Reference.Kind.DATA,
            "lstinputlisting verbatiminput VerbatimInput IfFileExists")
        .forEach((kind, names) -> Splitter.on(' ').split(names).forEach(n -> kinds.put(n, kind)));
    return Map.copyOf(kinds);
  }

  public List<Reference> references() {
    return references;
  }

  /** The {@linkplain TexCode#live live} code of each source, the main first. */
  public Map<Path, String> code() {
    return code;
  }

  /** The files that are included with an auxiliary file of their own. */
  public List<Path> chapters() {
    return chapters;
  }

  public boolean isChapter(Path file) {
    return FilePaths.extension(file).equals("tex")
        && (chapters.contains(file)
            || chapters.contains(file.resolveSibling(FilePaths.stem(file))));
  }

  /** The files of that kind which exist. */
  public List<Path> targets(Reference.Kind kind) {
    return references.stream()
        .filter(reference -> reference.kind() == kind)
        .flatMap(reference -> Stream.ofNullable(reference.target()))
        .distinct()
        .toList();
  }

  /** The files that exist, and the places where TeX looks in vain for the user's missing ones. */
  public Set<Path> files() {
    Set<Path> files = new LinkedHashSet<>(List.of(main));
    for (Reference reference : references) {
      if (reference.target() != null) {
        files.add(reference.target());
      } else if (!reference.kind().isInstalled()) {
        reference.paths().forEach(path -> FilePaths.resolve(folder, path).ifPresent(files::add));
      }
    }
    return files;
  }

  /** Every file whose coming, going or change alters what a command reads. */
  public Set<Path> candidates() {
    Set<Path> files = files();
    references.stream()
        .flatMap(reference -> reference.paths().stream())
        .forEach(path -> FilePaths.resolve(folder, path).ifPresent(files::add));
    return files;
  }

  /** Names are looked for under {@code base} first, as the import and subfiles packages do. */
  private void scan(Path file, String base, int depth) {
    if (code.containsKey(file) || depth > MAX_DEPTH) {
      return;
    }
    String live = TexCode.live(sources.text(file).text());
    code.put(file, live);
    for (Matcher list = GRAPHICS_PATH.matcher(live); list.find(); ) {
      Splitter.on(CharMatcher.anyOf("{}"))
          .trimResults()
          .omitEmptyStrings()
          .split(list.group(1))
          .forEach(imageFolders::add);
    }
    for (Matcher command = COMMAND.matcher(live); command.find(); ) {
      follow(command, file, base, depth + 1);
    }
  }

  private void follow(Matcher command, Path file, String base, int depth) {
    if (command.group(1) != null) {
      descend(add(Reference.Kind.TEXT, command, 1, file, base), base, depth);
      return;
    }
    String name = command.group(2);
    Reference.Kind kind = COMMANDS.get(name);
    if (name.matches("include|subfileinclude|(?:sub)?includefrom")) {
      String path = command.group(4).strip();
      FilePaths.resolve(folder, base + (name.endsWith("from") ? asFolder(path) + "file" : path))
          .filter(chapter -> Files.isDirectory(FilePaths.folder(chapter)))
          .ifPresent(chapters::add);
    }
    if (kind == null) {
      if (command.group(5) != null && IMPORT.matcher(name).matches()) {
        String inner = (name.startsWith("sub") ? base : "") + asFolder(command.group(4));
        descend(add(Reference.Kind.TEXT, command, 5, file, inner), inner, depth);
      }
    } else if (kind == Reference.Kind.PACKAGE || name.equals("bibliography")) {
      for (Matcher item = ITEM.matcher(command.group(4)); item.find(); ) {
        int offset = command.start(4) + item.start();
        descend(add(kind, item.group(), offset, file, base), base, depth);
      }
    } else if (name.startsWith("subfile")) {
      String path = command.group(4).strip();
      String inner = base + path.substring(0, path.lastIndexOf('/') + 1);
      descend(add(kind, command, 4, file, base), inner, depth);
    } else {
      descend(add(kind, command, 4, file, base), base, depth);
    }
  }

  private void descend(@Nullable Reference reference, String base, int depth) {
    if (reference != null && reference.target() != null && reference.kind().isCode()) {
      scan(reference.target(), base, depth);
    }
  }

  private @Nullable Reference add(
      Reference.Kind kind, Matcher command, int group, Path file, String base) {
    return add(kind, command.group(group), command.start(group), file, base);
  }

  private @Nullable Reference add(
      Reference.Kind kind, String name, int offset, Path file, String base) {
    String plain = name.strip().replace("\"", "").replace("\\jobname", FilePaths.stem(main));
    if (plain.isEmpty() || CharMatcher.anyOf("\\#\n").matchesAnyOf(plain)) {
      return null;
    }
    Set<String> prefixes = new LinkedHashSet<>(List.of(plain.startsWith("/") ? "" : base, ""));
    if (kind == Reference.Kind.IMAGE) {
      imageFolders.stream().limit(50).map(Outline::asFolder).forEach(prefixes::add);
    }
    List<String> paths =
        prefixes.stream().flatMap(prefix -> kind.names(prefix + plain).stream()).toList();
    Path target =
        paths.stream()
            .flatMap(path -> FilePaths.resolve(folder, path).stream())
            .filter(path -> Files.isRegularFile(path) || sources.unsaved().containsKey(path))
            .findFirst()
            .orElse(null);
    Reference reference = new Reference(kind, name, file, offset, paths, target);
    references.add(reference);
    return reference;
  }

  private static String asFolder(String name) {
    return name.endsWith("/") ? name : name + "/";
  }
}
