package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The definition of a command or an environment, as far as the source shows it.
 *
 * @param name a command with its backslash, or an environment's name
 * @param required the number of mandatory arguments, or -1 if the arguments have another form
 * @param delimiter the command that ends the only argument, as in {@code \def\be#1\ee}, or else an
 *     empty string
 * @param body the replacement, or the code that begins the environment
 */
record MacroDefinition(
    String name, boolean hasOption, int required, String delimiter, String body) {

  /** A definition with the offset at which it ends. */
  record Parsed(MacroDefinition definition, int end) {}

  private static final Pattern DEFINER =
      Pattern.compile(
          "\\\\(?:([gex]?def)|(?:new|renew|provide)(?:command|robustcmd)|DeclareRobustCommand"
              + "|DeclareMathOperator|newcolumntype|(?:New|Renew)Environ|((?:re)?newenvironment)"
              + "|(?:New|Renew|Provide|Declare)(?:Expandable)?Document(Command|Environment))"
              + "(?![a-zA-Z@])\\*?+");
  private static final Pattern PARAMETERS =
      Pattern.compile("\\s*+(\\\\(?:[a-zA-Z@]++|.))([^{}]{0,100}+)(?=\\{)");
  private static final Pattern NAME = Pattern.compile("\\s*+(\\\\(?:[a-zA-Z@]++|.))");
  private static final Pattern DELIMITED = Pattern.compile("#1(\\\\[a-zA-Z]++)");
  private static final Pattern PLAIN = Pattern.compile("(?:#\\d)*+");
  private static final Pattern COUNT = Pattern.compile("\\[(\\d)\\]");
  private static final Pattern SIGNATURE = Pattern.compile("(o|O\\{[^{}]*+\\})?+(m*+)");

  boolean isEnvironment() {
    return !name.startsWith("\\");
  }

  /** Returns the definitions in live code, without those inside other definitions. */
  static List<MacroDefinition> allIn(String code) {
    List<MacroDefinition> all = new ArrayList<>();
    TexBraces braces = new TexBraces(code);
    for (int at = code.indexOf('\\'); at >= 0; ) {
      Parsed parsed = at(code, braces, at);
      if (parsed != null) {
        all.add(parsed.definition);
      }
      at = code.indexOf('\\', parsed == null ? at + 2 : parsed.end);
    }
    return all;
  }

  /** Returns the definition that the command at {@code at} begins, or null if it begins none. */
  static @Nullable Parsed at(String code, TexBraces braces, int at) {
    if (at + 1 >= code.length() || "dgexnrpDNRP".indexOf(code.charAt(at + 1)) < 0) {
      return null;
    }
    Matcher definer = DEFINER.matcher(code).region(at, code.length());
    if (!definer.lookingAt()) {
      return null;
    }
    return definer.group(1) != null
        ? primitive(code, braces, definer.end())
        : latex(code, braces, definer);
  }

  private static @Nullable Parsed primitive(String code, TexBraces braces, int from) {
    Matcher head = PARAMETERS.matcher(code).region(from, code.length());
    if (!head.lookingAt() || braces.groupEnd(head.end()) < 0) {
      return null;
    }
    String parameters = head.group(2).strip();
    Matcher delimited = DELIMITED.matcher(parameters);
    return new Parsed(
        new MacroDefinition(
            head.group(1),
            false,
            PLAIN.matcher(parameters).matches() ? parameters.length() / 2 : -1,
            delimited.matches() ? delimited.group(1) : "",
            braces.content(head.end())),
        braces.groupEnd(head.end()));
  }

  private static @Nullable Parsed latex(String code, TexBraces braces, Matcher definer) {
    Matcher bare = NAME.matcher(code).region(definer.end(), code.length());
    boolean isBare = bare.lookingAt();
    int named = isBare ? bare.end() : braces.groupEnd(definer.end());
    boolean hasSignature = definer.group(3) != null;
    int counted = hasSignature ? braces.groupEnd(named) : braces.optionEnd(named);
    int body = hasSignature ? counted : braces.optionEnd(counted);
    int end = braces.groupEnd(body);
    if (end < 0) {
      return null;
    }
    String arguments =
        CharMatcher.whitespace()
            .removeFrom(hasSignature ? braces.content(named) : code.substring(named, counted));
    Matcher form = (hasSignature ? SIGNATURE : COUNT).matcher(arguments);
    boolean hasOption = body > counted;
    int required = arguments.isEmpty() ? 0 : -1;
    if (form.matches()) {
      hasOption |= hasSignature && form.group(1) != null;
      required =
          hasSignature
              ? form.group(2).length()
              : Integer.parseInt(form.group(1)) - (hasOption ? 1 : 0);
    }
    String name = isBare ? bare.group(1) : braces.content(definer.end());
    boolean hasEnd = definer.group(2) != null || "Environment".equals(definer.group(3));
    return new Parsed(
        new MacroDefinition(name, hasOption, required, "", braces.content(body)),
        hasEnd ? Math.max(end, braces.groupEnd(end)) : end);
  }
}
