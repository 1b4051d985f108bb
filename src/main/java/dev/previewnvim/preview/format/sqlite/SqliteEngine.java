package dev.previewnvim.preview.format.sqlite;

import com.google.common.collect.Streams;
import dev.previewnvim.preview.format.sql.SqlDialect;
import dev.previewnvim.preview.format.sql.SqlEngine;
import dev.previewnvim.preview.format.sql.SqlEngine.ForeignKey;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.format.sqlite.sql.PlainSelect;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.format.sqlite.sql.SqliteDialect;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the statements that are derived from one SELECT in SQLite. */
final class SqliteEngine implements SqlEngine {
  private final ScriptRunner runner;
  private final List<SqlStatement> preamble;
  private final String origin;

  /**
   * Creates the engine.
   *
   * @param origin the SELECT from which the statements are derived
   */
  SqliteEngine(ScriptRunner runner, List<SqlStatement> preamble, String origin) {
    this.runner = runner;
    this.preamble = preamble;
    this.origin = origin;
  }

  @Override
  public SqlDialect dialect() {
    return SqliteDialect.INSTANCE;
  }

  @Override
  public String preamble() {
    return preamble.stream().map(each -> each.sql().text() + ";\n").collect(Collectors.joining());
  }

  @Override
  public RowSource rowsOf(String select) {
    return runner.quickest(selectRows(select));
  }

  private SelectRows selectRows(String select) {
    List<SqlStatement> statements = ScriptRun.statementsOf(Excerpt.of(select));
    if (statements.size() > 1 || !statements.get(0).isQuery()) {
      throw new Refusal("only a single SELECT can be run here");
    }
    List<SqlStatement> script = Stream.concat(preamble.stream(), statements.stream()).toList();
    return new SelectRows(runner, script, withStrictNames(select));
  }

  /**
   * Returns {@code select} with its double quotes replaced by backticks. SQLite takes an unknown
   * name in double quotes for a string, so a misspelt column would silently filter the wrong rows.
   * The user's own statement may rely on that rule, so what comes from there is left alone.
   */
  private String withStrictNames(String select) {
    int nested = select.indexOf("(\n" + origin + "\n)");
    Set<String> own =
        Streams.stream(Token.in(Excerpt.of(origin)))
            .map(token -> token.place().text())
            .collect(Collectors.toSet());
    StringBuilder strict = new StringBuilder();
    int copied = 0;
    for (Token token : Token.in(Excerpt.of(select))) {
      Excerpt place = token.place();
      boolean isOwn =
          nested < 0
              ? own.contains(place.text())
              : place.start() > nested && place.start() < nested + 2 + origin.length();
      if (!isOwn && select.charAt(place.start()) == '"') {
        strict.append(select, copied, place.start());
        strict.append(" `").append(token.name().replace("`", "``")).append("` ");
        copied = place.end();
      }
    }
    return strict.append(select, copied, select.length()).toString();
  }

  @Override
  public List<ForeignKey> foreignKeysOf(String select, Activity activity) {
    List<ForeignKey> keys = new ArrayList<>();
    if (runner.hasForeignKeys()) {
      selectRows(select)
          .run(
              (session, statement, prepared, sink) -> {
                keys.clear();
                Optional<PlainSelect> plain = PlainSelect.of(statement);
                if (plain.isPresent()) {
                  keys.addAll(new ForeignKeys(session, plain.get(), prepared).find());
                }
                return false;
              },
              RowSink.of(row -> false),
              activity);
    }
    return keys;
  }
}
