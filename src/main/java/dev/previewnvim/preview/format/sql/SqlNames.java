package dev.previewnvim.preview.format.sql;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Quotes and compares the names of tables and columns as SQLite does. */
public final class SqlNames {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  /** The keywords that SQLite does not accept as unquoted names. */
  private static final ImmutableSet<String> RESERVED =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "add all alter and as autoincrement between case cast check collate commit constraint create"
                      + " cross current_date current_time current_timestamp default deferrable delete distinct drop"
                      + " else escape except exists foreign from full group having in index indexed inner insert"
                      + " intersect into is isnull join left limit natural not nothing notnull null on or order outer"
                      + " primary raise references returning right select set table then to transaction union"
                      + " unique update using values when where with"));

  /** The keywords that need quotes only in some places. */
  private static final ImmutableSet<String> SOMETIMES_NAMES =
      ImmutableSet.copyOf(
          Splitter.on(' ')
              .split(
                  "cast cross current_date current_time current_timestamp full indexed inner left natural"
                      + " outer raise right with"));

  private SqlNames() {}

  public static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Returns {@code name} as a person would type it in SQL: in quotes only if it needs them. */
  public static String written(String name) {
    return PLAIN.matcher(name).matches() && !RESERVED.contains(folded(name)) ? name : quoted(name);
  }

  /** Whether SQLite never takes {@code word} for a name unless it is in quotes. */
  public static boolean isReserved(String word) {
    return RESERVED.contains(folded(word)) && !SOMETIMES_NAMES.contains(folded(word));
  }

  /** Returns a key that is equal for two names exactly when SQLite treats them as the same name. */
  public static String folded(String name) {
    return Ascii.toLowerCase(name);
  }

  /** Returns a name for a table's rowid that none of its columns hides, if there is one. */
  public static Optional<String> rowidBeside(List<String> columns) {
    return Stream.of("rowid", "_rowid_", "oid")
        .filter(name -> columns.stream().map(SqlNames::folded).noneMatch(name::equals))
        .findFirst();
  }

  /** Returns {@code names} with a suffix such as "_2" added to each duplicate. */
  public static List<String> distinct(List<String> names) {
    Set<String> given = names.stream().map(SqlNames::folded).collect(Collectors.toSet());
    Set<String> used = new HashSet<>();
    List<String> result = new ArrayList<>();
    for (String name : names) {
      String free = name;
      for (int n = 2;
          used.contains(folded(free)) || (!free.equals(name) && given.contains(folded(free)));
          n++) {
        free = name + "_" + n;
      }
      used.add(folded(free));
      result.add(free);
    }
    return result;
  }
}
