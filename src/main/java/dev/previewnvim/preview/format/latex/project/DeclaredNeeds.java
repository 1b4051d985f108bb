package dev.previewnvim.preview.format.latex.project;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the packages and commands in the sources that rule out pdfTeX. Only those that TeX is sure
 * to execute count: they stand outside all braces and conditionals, in files that are themselves
 * included unconditionally. Other needs are found later, from the errors of a build.
 */
public final class DeclaredNeeds {
  private static final Map<String, List<String>> NEEDS =
      TexCode.byWord(
          Map.of(
              EngineNeed.UNICODE,
              "fontspec unicode-math polyglossia ctex ctexart ctexrep ctexbook ctexbeamer \\babelfont",
              EngineNeed.XE,
              "xeCJK xltxtra mathspec xepersian bidi \\RequireXeTeX",
              EngineNeed.LUA,
              "luacode luatextra luatexja luatexja-fontspec luamplib luaotfload lua-ul \\directlua"
                  + " \\RequireLuaTeX"));

  /** Matches the commands among the keys of {@link #NEEDS}. */
  private static final Predicate<String> COMMANDS =
      Pattern.compile(
              NEEDS.keySet().stream()
                  .filter(name -> name.startsWith("\\"))
                  .map(name -> name.substring(1))
                  .collect(Collectors.joining("|", "\\\\(?:", ")")))
          .asPredicate();

  private static final Pattern TOKEN = Pattern.compile("[{}]|\\\\(?:[a-zA-Z@]++|.)");

  private static final Pattern DEFINITION = Pattern.compile("\\\\(?:let|[gex]?def|\\w*command)");

  /** Commands that start with {@code \if}, but are not conditionals that a {@code \fi} ends. */
  private static final Set<String> NOT_CONDITIONS = Set.of("\\iff", "\\ifthenelse");

  private final Outline outline;
  private final Set<Path> scanned = new HashSet<>();
  private @Nullable EngineNeed strictest;

  private DeclaredNeeds(Outline outline) {
    this.outline = outline;
  }

  /**
   * Returns the document's requirement that the fewest engines meet. Of equally strict requirements
   * it returns the first.
   */
  public static Optional<EngineNeed> of(Outline outline) {
    DeclaredNeeds search = new DeclaredNeeds(outline);
    if (isMentioned(outline)) {
      search.scan(outline.main());
    }
    return Optional.ofNullable(search.strictest);
  }

  /**
   * Whether any of the packages or commands occurs in the document at all. This quick check spares
   * most documents the full scan.
   */
  private static boolean isMentioned(Outline outline) {
    return outline.references().stream().anyMatch(named -> NEEDS.containsKey(named.name()))
        || outline.codeWith(COMMANDS).isPresent();
  }

  private void scan(Path file) {
    String code = outline.code().get(file);
    if (code == null || !scanned.add(file)) {
      return;
    }
    Deque<Reference> named = new ArrayDeque<>(outline.references(file));
    int braces = 0;
    int conditions = 0;
    boolean certain = true;
    String previous = "";
    for (Matcher token = TOKEN.matcher(code); token.find(); previous = token.group()) {
      // A named file is scanned only if TeX is sure to execute the command that names it. The
      // braces around the file name are that command's own, so they do not make the file
      // conditional.
      while (!named.isEmpty() && named.peek().offset() < token.start()) {
        Reference reference = named.remove();
        if (certain) {
          follow(reference);
        }
      }
      String word = token.group();
      if (word.equals("{") || word.equals("}")) {
        braces = Math.max(braces + (word.equals("{") ? 1 : -1), 0);
        continue;
      }
      certain = braces == 0 && conditions == 0;
      if (word.equals("\\endinput")) {
        return;
      } else if (word.equals("\\fi")) {
        conditions = Math.max(conditions - 1, 0);
      } else if (word.startsWith("\\if") && !NOT_CONDITIONS.contains(word)) {
        conditions += previous.equals("\\newif") ? 0 : 1;
      } else if (certain && NEEDS.containsKey(word) && !DEFINITION.matcher(previous).matches()) {
        note(word);
      }
    }
    if (certain) {
      named.forEach(this::follow);
    }
  }

  private void follow(Reference reference) {
    if (reference.target() != null) {
      scan(reference.target());
    }
    if (reference.kind().isInstalled()) {
      note(reference.name());
    }
  }

  private void note(String name) {
    List<String> engines = NEEDS.get(name);
    if (engines != null) {
      EngineNeed need = new EngineNeed(engines, "it uses " + name);
      strictest = strictest == null || need.isStricterThan(strictest) ? need : strictest;
    }
  }
}
