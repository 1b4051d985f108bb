package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.format.latex.snippet.TexPiece.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The environments and commands that make snippets in one document: the standard ones, and those
 * that the document defines through them. It only helps to find snippets, and never decides how one
 * looks.
 */
final class TexVocabulary {
  private static final Map<String, Shape> STANDARD =
      TexCode.byWord(
          Map.of(
              Shape.INLINE,
              "math \\( $",
              Shape.DISPLAY,
              "\\[ $$ equation align alignat xalignat xxalignat flalign gather multline eqnarray"
                  + " displaymath dmath dgroup dseries darray IEEEeqnarray empheq mathpar"
                  + " mathparpagebreakable subequations numcases subnumcases",
              Shape.DRAWING,
              "tikzpicture tikzcd circuitikz quantikz forest picture pspicture pgfpicture overpic"
                  + " prooftree ganttchart bytefield \\includegraphics",
              Shape.CONTAINER,
              "tabular tabularx tabulary tabu longtable xltabular tblr longtblr talltblr NiceTabular"
                  + " tabbing figure table wrapfigure wraptable sidewaysfigure sidewaystable"
                  + " algorithm algorithmic"));

  private static final Pattern DELIMITER =
      Pattern.compile("\\\\(begin|end)\\s*+\\{([^{}]{1,60}+)\\}|\\\\[a-zA-Z@]++|\\\\.|\\$\\$?+");

  /** Matches the way in which a definition calls an environment whose name has a star. */
  private static final Pattern CSNAME =
      Pattern.compile("\\\\csname\\s++(?!end)([a-zA-Z]{1,30}+\\*?)\\\\endcsname");

  private static final Pattern COMMAND = Pattern.compile("\\\\(?:[a-zA-Z@]++|.)");
  private static final Pattern TRAILER = Pattern.compile("(?:\\\\xspace|\\\\ |\\{\\}|\\s){0,9}+");

  /** The commands whose effect outlasts a formula. */
  private static final String LASTING =
      "gdef xdef global stepcounter refstepcounter setcounter addtocounter footnote footnotemark tag"
          + " nonumber notag IEEEyesnumber IEEEnonumber IEEEyessubnumber IEEEnosubnumber input";

  /** Matches the commands that print what the auxiliary files hold. */
  private static final Pattern REFERRING =
      Pattern.compile("(?i)\\\\[a-z]{0,12}?(?:ref(?:range)?|cite[a-z]{0,12})");

  /** For each of the document's environments, the standard environment that it expands to. */
  private final Map<String, String> environments = new HashMap<>();

  private final Map<String, String> openers = new HashMap<>(Map.of("\\[", "\\[", "\\(", "\\("));
  private final Map<String, String> closers = new HashMap<>(Map.of("\\]", "\\[", "\\)", "\\("));
  private final Map<String, Call> calls = new HashMap<>();
  private final Set<String> lasting = new HashSet<>();
  private final Set<String> referring = new HashSet<>();

  /** A command that makes a whole snippet, with the form of its arguments. */
  record Call(String environment, boolean hasOption, int required) {}

  TexVocabulary(List<MacroDefinition> definitions) {
    Splitter.on(' ').split(LASTING).forEach(name -> lasting.add("\\" + name));
    calls.put("\\ensuremath", new Call("$", false, 1));
    calls.put("\\includegraphics", new Call("\\includegraphics", true, 1));
    // The second round finds what is defined through a later definition.
    for (int round = 0; round < 2; round++) {
      definitions.forEach(this::learn);
    }
  }

  private void learn(MacroDefinition definition) {
    String name = definition.name();
    String body = CSNAME.matcher(definition.body()).replaceAll("\\\\begin{$1}");
    if (anyCommand(body, this::isLasting)) {
      lasting.add(name);
    }
    if (refers(body)) {
      referring.add(name);
    }
    Deque<String> open = new ArrayDeque<>();
    String whole = null;
    for (Matcher token = DELIMITER.matcher(body); token.find(); ) {
      String word = token.group();
      boolean dollar = word.startsWith("$");
      String named = token.group(1) == null ? null : standardOf(token.group(2));
      boolean begins = dollar ? !word.equals(open.peek()) : "begin".equals(token.group(1));
      String opened = begins ? (dollar ? word : named) : opened(word, definition);
      String closed = begins ? null : dollar ? word : named != null ? named : closers.get(word);
      if (opened != null) {
        whole = token.start() == 0 ? opened : whole;
        open.push(opened);
      } else if (closed != null && open.isEmpty()) {
        closers.putIfAbsent(name, closed);
      } else if (closed != null) {
        open.pop();
        whole = open.isEmpty() && !endsAt(body, token.end()) ? null : whole;
      }
    }
    if (!open.isEmpty()) {
      if (definition.isEnvironment()) {
        environments.put(name, open.getLast());
      } else if (!open.getLast().startsWith("$")) {
        openers.put(name, open.getLast());
      }
    } else {
      learnWhole(definition, whole != null ? whole : calledBy(body));
    }
  }

  /**
   * Returns the environment that a command opens. In a definition, {@code \align} does that too.
   */
  private @Nullable String opened(String command, MacroDefinition definition) {
    return definition.isEnvironment() && !openers.containsKey(command) && command.length() > 2
        ? standardOf(command.substring(1))
        : openers.get(command);
  }

  private void learnWhole(MacroDefinition definition, @Nullable String environment) {
    if (environment == null) {
      return;
    } else if (definition.isEnvironment()) {
      environments.put(definition.name(), environment);
    } else if (!definition.delimiter().isEmpty()) {
      openers.put(definition.name(), environment);
      closers.put(definition.delimiter(), environment);
    } else if (definition.required() >= 0) {
      calls.put(
          definition.name(), new Call(environment, definition.hasOption(), definition.required()));
    }
  }

  /** Returns the environment of the call that makes up all of {@code body}, or null. */
  private @Nullable String calledBy(String body) {
    Matcher command = COMMAND.matcher(body);
    Call call = command.lookingAt() ? calls.get(command.group()) : null;
    int end = call == null ? -1 : endOf(call, new TexBraces(body), command.end());
    return call != null && end >= 0 && endsAt(body, end) ? call.environment : null;
  }

  private static boolean endsAt(String body, int at) {
    return TRAILER.matcher(body).region(at, body.length()).matches();
  }

  /** Returns where the arguments of a call end, or -1 if some are missing. */
  static int endOf(Call call, TexBraces braces, int from) {
    int end = call.hasOption && braces.has(from, '*') ? from + 1 : from;
    if (call.environment.equals("\\includegraphics")) {
      end = braces.overlayEnd(end);
    }
    end = call.hasOption ? braces.optionEnd(end) : end;
    for (int count = 0; count < call.required; count++) {
      end = braces.argumentEnd(end);
    }
    return end;
  }

  /** Returns the standard environment that {@code name} expands to, or null if there is none. */
  @Nullable String standardOf(String name) {
    return STANDARD.containsKey(plain(name)) ? name : environments.get(name);
  }

  static Shape shapeOf(String standard) {
    return Objects.requireNonNull(STANDARD.get(plain(standard)));
  }

  private static String plain(String name) {
    return name.endsWith("*") ? name.substring(0, name.length() - 1) : name;
  }

  /** Returns the standard environment that a command such as {@code \be} opens, or null. */
  @Nullable String openedBy(String command) {
    return openers.get(command);
  }

  @Nullable String closedBy(String command) {
    return closers.get(command);
  }

  @Nullable Call callOf(String command) {
    return calls.get(command);
  }

  /** Whether a command in a formula may change later snippets, or their numbers. */
  boolean isLasting(String command) {
    return lasting.contains(command);
  }

  /** Whether {@code code} may print something from the auxiliary files. */
  boolean refers(String code) {
    return code.contains("{longtable}") || anyCommand(code, this::isReferring);
  }

  private boolean isReferring(String command) {
    return referring.contains(command)
        || ((command.contains("ef") || command.contains("ite"))
            && REFERRING.matcher(command).matches());
  }

  static boolean anyCommand(String code, Predicate<String> test) {
    for (int at = code.indexOf('\\'); at >= 0; at = code.indexOf('\\', at + 2)) {
      if (test.test(code.substring(at, TexCode.wordEnd(code, at + 1)))) {
        return true;
      }
    }
    return false;
  }
}
