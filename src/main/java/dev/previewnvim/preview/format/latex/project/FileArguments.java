package dev.previewnvim.preview.format.latex.project;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the arguments of commands in one source that name other files. It never reads the disk. */
public final class FileArguments {
  private static final Map<String, Reference.Kind> COMMANDS =
      TexCode.byWord(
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
              "lstinputlisting verbatiminput VerbatimInput IfFileExists"));
  private static final Pattern BARE_INPUT = Pattern.compile("\\s++([^\\s{}\\\\]{1,500}+)");
  private static final Pattern ARGUMENTS =
      Pattern.compile(
          "\\*?+(?:<[^<>]{0,50}+>)?+\\s*+(?:\\[[^\\[\\]]{0,2000}+\\]\\s*+)?+\\{([^{}]{1,500}+)\\}"
              + "(?=\\s{0,20}+\\{([^{}]{1,500}+)\\}|)");
  private static final Pattern OPTIONS = Pattern.compile("\\s*+\\[([^\\[\\]]{0,4000}+)");
  private static final Pattern TERM_SOURCES =
      Pattern.compile("\\bsrc\\s*+=\\s*+(?:\\{([^{}]*+)\\}|([^,{}]++))");
  private static final Pattern ITEM = Pattern.compile("[^,\\s](?:[^,]*[^,\\s])?");
  private static final Set<String> IMPORTS =
      Set.of("import", "inputfrom", "includefrom", "subimport", "subinputfrom", "subincludefrom");
  private static final String RESOURCES = "GlsXtrLoadResources";

  /**
   * A file name in a command's argument.
   *
   * @param offset the position of the name in the source
   * @param folder the folder that a command of the import package gives, with a final slash, or
   *     else empty
   */
  record FileArgument(String command, Reference.Kind kind, String name, int offset, String folder) {
    /**
     * Returns the folder in which this name is looked for first.
     *
     * @param outer the folder in which names of the containing file are looked for first
     */
    String base(String outer) {
      return folder.isEmpty() ? outer : (command.startsWith("sub") ? outer : "") + folder;
    }

    /** Returns the folder in which the names inside the named file are looked for first. */
    String innerBase(String outer) {
      String path = name.strip();
      return command.startsWith("subfile")
          ? outer + path.substring(0, path.lastIndexOf('/') + 1)
          : base(outer);
    }

    /**
     * Whether the command gives the named file an auxiliary file of its own, as {@code \include}
     * does.
     */
    boolean isChapter() {
      return command.equals("include")
          || command.equals("subfileinclude")
          || command.endsWith("includefrom");
    }

    /**
     * Returns the paths that TeX tries for this name, in order, or none if a macro produces the
     * name.
     */
    List<String> paths(String outer, String jobName, List<String> otherFolders) {
      String plain = name.strip().replace("\"", "").replace("\\jobname", jobName);
      if (plain.isEmpty() || plain.contains("\\") || plain.contains("#") || plain.contains("\n")) {
        return List.of();
      }
      Set<String> prefixes =
          new LinkedHashSet<>(List.of(plain.startsWith("/") ? "" : base(outer), ""));
      otherFolders.forEach(other -> prefixes.add(asFolder(other)));
      List<String> paths = new ArrayList<>();
      prefixes.forEach(prefix -> paths.addAll(kind.names(prefix + plain)));
      return paths;
    }
  }

  private final String code;
  private final List<FileArgument> found = new ArrayList<>();

  private FileArguments(String code) {
    this.code = code;
  }

  /**
   * Returns the file names in {@code code} in order. The code must be {@linkplain TexCode#live
   * live}.
   */
  static List<FileArgument> in(String code) {
    FileArguments finder = new FileArguments(code);
    for (int at = code.indexOf('\\'); at >= 0; ) {
      int end = TexCode.wordEnd(code, at + 1);
      finder.read(code.substring(at + 1, end), end);
      at = code.indexOf('\\', end);
    }
    return finder.found;
  }

  /** Returns the databases that {@code options} of a bib2gls resource command name. */
  public static List<String> termSources(String options) {
    return in("\\" + RESOURCES + "[" + options).stream().map(FileArgument::name).toList();
  }

  private void read(String command, int end) {
    Reference.Kind kind = COMMANDS.get(command);
    if (command.equals(RESOURCES)) {
      readResources(end);
    }
    if (kind == null && !IMPORTS.contains(command)) {
      return;
    }
    Matcher bare = BARE_INPUT.matcher(code).region(end, code.length());
    Matcher arguments = ARGUMENTS.matcher(code).region(end, code.length());
    if (command.equals("input") && bare.lookingAt()) {
      found.add(new FileArgument(command, Reference.Kind.TEXT, bare.group(1), bare.start(1), ""));
    } else if (!arguments.lookingAt()) {
      return;
    } else if (kind == Reference.Kind.PACKAGE || (kind != null && command.equals("bibliography"))) {
      addList(command, kind, arguments, 1);
    } else if (kind != null) {
      found.add(new FileArgument(command, kind, arguments.group(1), arguments.start(1), ""));
    } else if (arguments.group(2) != null) {
      String folder = asFolder(arguments.group(1).strip());
      found.add(
          new FileArgument(
              command, Reference.Kind.TEXT, arguments.group(2), arguments.start(2), folder));
    }
  }

  private void readResources(int from) {
    Matcher options = OPTIONS.matcher(code).region(from, code.length());
    Matcher sources = TERM_SOURCES.matcher(code);
    if (options.lookingAt() && sources.region(options.start(1), options.end(1)).find()) {
      addList(RESOURCES, Reference.Kind.TERMS, sources, sources.group(1) == null ? 2 : 1);
    }
  }

  private void addList(String command, Reference.Kind kind, Matcher list, int group) {
    for (Matcher item = ITEM.matcher(list.group(group)); item.find(); ) {
      found.add(
          new FileArgument(command, kind, item.group(), list.start(group) + item.start(), ""));
    }
  }

  private static String asFolder(String name) {
    return name.endsWith("/") ? name : name + "/";
  }
}
