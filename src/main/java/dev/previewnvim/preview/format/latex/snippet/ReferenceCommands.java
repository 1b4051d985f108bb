package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.latex.project.TexCode;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the commands that refer to a label or cite a work, and makes a snippet for each key. */
final class ReferenceCommands {
  /** Starts the context of a snippet, where it is followed by the key and a line break. */
  private static final String LABEL = "\0label ";

  private static final String CITATION = "\0citation ";

  private static final Pattern COMMAND =
      Pattern.compile(
          "\\\\(?:(?<link>hyperref)|(?<range>(?:[cCvV](?:page)?)refrange)"
              + "|(?<list>[cC](?:page)?ref|labelc(?:page)?ref|zcref)"
              + "|(?<label>(?:eq|[aA]uto(?:page)?|page|[vV]|vpage|[nN]ame|name[cC]|sub|full|th)?ref|Ref)"
              + "|(?!nocite|citestyle|citetext|citeindex|setcite|newcite|defcite)"
              + "[a-zA-Z]{0,12}?[cC]ite(?:(?<many>s)|[pt]|al[pt]|N?P|[AN]|num|(?:full)?author|year(?:par|NP)?"
              + "|title|date|url|[pt]alias)?)(?![a-zA-Z@])\\*?");
  private static final Pattern KEYS =
      Pattern.compile(
          "(?:\\s{0,80}+(?:\\[[^]\\[]{0,500}+]|\\([^()]{0,200}+\\)|<[^<>]{0,80}+>)){0,4}+"
              + "\\s{0,80}+\\{([^{}]{0,4000}+)}");
  private static final Pattern NEXT_KEYS =
      Pattern.compile("(?:\\[[^]\\[]{0,500}+]){0,2}+\\{([^{}]{0,4000}+)}");
  private static final Pattern LINK =
      Pattern.compile("\\s{0,80}+\\[([^]\\[]{0,500}+)](?:\\{[^{}]{0,500}+})?");
  private static final Pattern LISTED = Pattern.compile("[^,]++");

  /** A key, and the offset at which the part of the command that stands for it ends. */
  private record KeyEnd(String key, int end) {}

  private ReferenceCommands() {}

  static List<Snippet> find(Path file, SourceText text, String code, String context) {
    List<Snippet> found = new ArrayList<>();
    Matcher command = COMMAND.matcher(code);
    for (int at = code.indexOf('\\'); at >= 0; at = code.indexOf('\\', at)) {
      int start = at;
      at += 2;
      if (!isNamedLikeOne(code, start) || !command.region(start, code.length()).lookingAt()) {
        continue;
      }
      boolean cites =
          Stream.of("link", "range", "list", "label").allMatch(name -> command.group(name) == null);
      List<KeyEnd> keys = new ArrayList<>();
      int end = readKeys(code, command, cites, keys);
      for (int i = 0; i < keys.size(); i++) {
        at = i == keys.size() - 1 ? end : keys.get(i).end();
        found.add(
            new Snippet(
                Snippet.Kind.ON_REQUEST,
                Span.between(file, text, start, at),
                text.text().substring(start, at),
                (cites ? CITATION : LABEL) + keys.get(i).key() + "\n" + context));
        start = at;
      }
    }
    return found;
  }

  /** A quick check that avoids the regular expression for most commands. */
  private static boolean isNamedLikeOne(String code, int backslash) {
    String name = code.substring(backslash + 1, TexCode.wordEnd(code, backslash + 1));
    return name.contains("ef") || name.contains("ite");
  }

  /** Adds the keys of a command to {@code keys}, and returns the end of its last argument. */
  private static int readKeys(String code, Matcher command, boolean cites, List<KeyEnd> keys) {
    int groups = command.group("many") != null ? 100 : command.group("range") != null ? 2 : 1;
    int end = command.end();
    Matcher argument = (command.group("link") != null ? LINK : KEYS).matcher(code);
    for (; groups > 0 && argument.region(end, code.length()).lookingAt(); groups--) {
      end = argument.end();
      if (cites || command.group("list") != null) {
        Matcher key = LISTED.matcher(code).region(argument.start(1), argument.end(1));
        while (key.find()) {
          add(keys, key.group(), key.end() + 1);
        }
      } else {
        add(keys, argument.group(1), end);
      }
      argument.usePattern(NEXT_KEYS);
    }
    return end;
  }

  private static void add(List<KeyEnd> keys, String key, int end) {
    if (!key.isBlank() && !key.contains("#")) {
      keys.add(new KeyEnd(normalized(key), end));
    }
  }

  /** Returns {@code key} with each run of spaces and line breaks as one space, as TeX reads it. */
  static String normalized(String key) {
    return CharMatcher.whitespace().trimAndCollapseFrom(key, ' ');
  }

  static boolean isCitation(Snippet snippet) {
    return snippet.context().startsWith(CITATION);
  }

  static boolean isLabel(Snippet snippet) {
    return snippet.context().startsWith(LABEL);
  }

  static String keyOf(Snippet snippet) {
    String context = snippet.context();
    return context.substring(context.indexOf(' ') + 1, context.indexOf('\n'));
  }
}
