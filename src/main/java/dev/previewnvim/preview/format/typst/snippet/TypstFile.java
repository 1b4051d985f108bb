package dev.previewnvim.preview.format.typst.snippet;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.typst.markup.TypstNames;
import dev.previewnvim.preview.format.typst.markup.TypstOutline;
import dev.previewnvim.preview.format.typst.markup.TypstStatement;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * One source of a job, with the dependencies among its statements. Statements and scopes are
 * indexes, as in {@link TypstOutline}. A statement depends only on statements with lower indexes.
 */
final class TypstFile {
  final Path path;
  final SourceText text;
  final TypstOutline outline;
  private final TypstFileDigests files;
  private final Map<String, NavigableSet<Integer>> definers = new HashMap<>();
  private final Map<Integer, String> digests = new HashMap<>();
  private final Map<Integer, List<Integer>> definitions = new HashMap<>();

  /** For each scope, the last statement in force that affects all code, or -1. */
  private final int[] lastRules;

  /** For each statement, the last scope in which it is in force. The first is its own index. */
  private final int[] lastScopes;

  /** The scopes that are inside a loop or a function. */
  private final BitSet repeated = new BitSet();

  TypstFile(Path path, SourceText text, TypstOutline outline, TypstFileDigests files) {
    this.path = path;
    this.text = text;
    this.outline = outline;
    this.files = files;
    lastRules = new int[outline.statements().size()];
    for (int index = 0; index < lastRules.length; index++) {
      TypstStatement statement = statement(index);
      for (String name : statement.names()) {
        definers.computeIfAbsent(name, key -> new TreeSet<>()).add(index);
      }
      lastRules[index] = statement.affectsAll() ? index : lastRule(statement.previous());
      repeated.set(index, isRepetition(index) || isRepeated(statement.previous()));
    }
    lastScopes = new int[lastRules.length];
    for (int index = lastScopes.length - 1; index >= 0; index--) {
      lastScopes[index] = Math.max(lastScopes[index], index);
      int previous = statement(index).previous();
      if (previous >= 0) {
        lastScopes[previous] = Math.max(lastScopes[previous], lastScopes[index]);
      }
    }
  }

  TypstStatement statement(int index) {
    return outline.statements().get(index);
  }

  String code(int index) {
    return text.text().substring(statement(index).start(), statement(index).end());
  }

  /** Returns "name:line" for the line that is {@code below} lines below an index into the text. */
  String where(int index, int below) {
    return FilePaths.name(path) + ":" + (text.lineAt(index) + below + 1);
  }

  boolean isRepetition(int index) {
    return statement(index).kind() == TypstStatement.Kind.REPETITION;
  }

  private boolean isRepeated(int scope) {
    return scope >= 0 && repeated.get(scope);
  }

  /** Returns a piece's kind, which is ON_REQUEST if it needs a loop's or a function's variable. */
  Snippet.Kind kindOf(TypstOutline.Piece piece) {
    int scope = outline.regionAt(piece.start()).scope();
    boolean varies =
        isRepeated(scope)
            && neededBy(text.text().substring(piece.start(), piece.end()), scope).stream()
                .anyMatch(this::isRepetition);
    return varies ? Snippet.Kind.ON_REQUEST : piece.kind();
  }

  private int lastRule(int scope) {
    return scope < 0 ? -1 : lastRules[scope];
  }

  /** Returns the statements that define the variables which {@code code} mentions in a scope. */
  List<Integer> definitionsFor(String code, int scope) {
    SortedSet<Integer> found = new TreeSet<>();
    for (String name : scope < 0 ? Set.<String>of() : TypstNames.mentionedIn(code)) {
      NavigableSet<Integer> candidates =
          definers.getOrDefault(name, Collections.emptyNavigableSet());
      Integer index = candidates.floor(scope);
      while (index != null && lastScopes[index] < scope) {
        index = candidates.lower(index);
      }
      if (index != null) {
        found.add(index);
      }
    }
    return List.copyOf(found);
  }

  List<Integer> definitionsFor(int index) {
    return definitions.computeIfAbsent(
        index, key -> definitionsFor(code(index), statement(index).previous()));
  }

  private List<Integer> withLastRule(List<Integer> statements, int scope) {
    List<Integer> all = new ArrayList<>(statements);
    if (lastRule(scope) >= 0) {
      all.add(lastRule(scope));
    }
    return all;
  }

  private List<Integer> dependencies(int index) {
    return withLastRule(definitionsFor(index), statement(index).previous());
  }

  /** Returns all statements that must run before {@code code} in a scope. */
  SortedSet<Integer> neededBy(String code, int scope) {
    return closure(withLastRule(definitionsFor(code, scope), scope), Set.of());
  }

  private SortedSet<Integer> closure(List<Integer> starts, Set<Integer> skipped) {
    SortedSet<Integer> all = new TreeSet<>();
    for (Deque<Integer> todo = new ArrayDeque<>(starts); !todo.isEmpty(); ) {
      int index = todo.pop();
      if (!skipped.contains(index) && all.add(index)) {
        todo.addAll(dependencies(index));
      }
    }
    return all;
  }

  /** Returns a digest of the statements and files on which {@code code} depends in a scope. */
  String contextOf(String code, int scope) {
    return contextOf(code, withLastRule(definitionsFor(code, scope), scope));
  }

  private String contextOf(String code, List<Integer> dependencies) {
    List<String> parts = new ArrayList<>(List.of(files.readBy(code, path)));
    dependencies.forEach(index -> parts.add(digestOf(index)));
    return TypstFileDigests.digest(parts);
  }

  /** Returns a digest of a statement and of all that it depends on. */
  String digestOf(int statement) {
    if (!digests.containsKey(statement)) {
      // The ascending order keeps a long chain of statements from becoming a deep recursion.
      for (int index : closure(List.of(statement), digests.keySet())) {
        String code = code(index);
        digests.put(
            index, TypstFileDigests.digest(List.of(code, contextOf(code, dependencies(index)))));
      }
    }
    return requireNonNull(digests.get(statement));
  }

  /** Adds the files that any of the statements reads to the job's inputs. */
  void readAllStatements() {
    for (int index = 0; index < lastRules.length; index++) {
      var unused = digestOf(index);
    }
  }
}
