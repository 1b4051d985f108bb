package dev.previewnvim.preview.format.duckdb;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import dev.previewnvim.preview.format.sql.SqlDialect;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes SQL as DuckDB does. */
public final class DuckDialect implements SqlDialect {
  public static final DuckDialect INSTANCE = new DuckDialect();

  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[]");

  /** The most digits of a decimal literal that DuckDB converts exactly to any type of number. */
  private static final int EXACT_DIGITS = 7;

  /** The keywords that DuckDB does not accept as unquoted names in every place. */
  private static final ImmutableSet<String> RESERVED =
      words(
          """
          all analyse analyze and anti any array as asc asof asymmetric at authorization between
          binary both by case cast check collate collation column columns concurrently constraint
          create cross default deferrable desc describe distinct do else end except exists false fetch
          for foreign freeze from full generated glob group grouping having ilike in initially inner
          intersect interval into is isnull join lambda lateral leading left like limit map natural not
          notnull null nulls offset on only or order outer overlaps pivot pivot_longer pivot_wider placing
          positional primary qualify references returning right select semi show similar some struct
          summarize symmetric table tablesample then to trailing true try_cast union unique unpack
          unpivot using values variadic verbose when where window with
          """);

  private DuckDialect() {}

  static ImmutableSet<String> words(String list) {
    return ImmutableSet.copyOf(
        Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(list));
  }

  static boolean isKeyword(String name) {
    return RESERVED.contains(SqlNames.folded(name));
  }

  /** Returns an expression, on one line, for any text. */
  static String string(String text) {
    String quoted = "'" + text.replace("'", "''") + "'";
    Matcher control = CONTROL.matcher(quoted);
    return control.find()
        ? "concat("
            + control.replaceAll(found -> "', chr(" + (int) found.group().charAt(0) + "), '")
            + ")"
        : quoted;
  }

  /** Returns an expression for a pattern of file names that matches only {@code path}. */
  static String exactFile(String path) {
    return string(WILDCARD.matcher(path).replaceAll("[$0]"));
  }

  @Override
  public Iterable<Token> tokens(Excerpt sql) {
    return () -> new DuckLexer(sql);
  }

  @Override
  public String name(String name) {
    return PLAIN.matcher(name).matches() && !isKeyword(name) ? name : SqlNames.quoted(name);
  }

  /** DuckDB reads a string in the type that it is compared with, so long numbers are strings. */
  @Override
  public String literal(Object value) {
    if (value instanceof byte[] bytes) {
      return "unhex('" + HexFormat.of().formatHex(bytes) + "')";
    } else if (value instanceof Double number) {
      String text = ValueText.of(number);
      boolean exact =
          text.matches("-?[\\d.]+") && CharMatcher.inRange('0', '9').countIn(text) <= EXACT_DIGITS;
      return exact ? text : string(text);
    }
    return value instanceof String text ? string(text) : value.toString();
  }

  @Override
  public String numberIn(String column) {
    return "CASE WHEN regexp_full_match(typeof(%s), '%s|%s|%s') THEN TRY_CAST(%s AS DOUBLE) END"
        .formatted(
            column, ResultColumn.INTEGERS, ResultColumn.REALS, ResultColumn.DECIMALS, column);
  }
}
