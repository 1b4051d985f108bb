package dev.previewnvim.preview.format.sqlite.imported;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.format.sqlite.ScriptRun;
import dev.previewnvim.preview.format.sqlite.Session;
import dev.previewnvim.preview.format.sqlite.SqliteFaults;
import dev.previewnvim.preview.format.sqlite.sql.SqlScript;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Read-only SQL access to the tables of a file that is not a database, such as CSV. A whole table
 * is read straight from the file, and any other query runs on a copy in SQLite. This object and its
 * row sources stay valid when the file changes, and then give the new rows.
 */
final class ImportedDatabase implements Database, AutoCloseable {
  private final String fileName;
  private final TableCopies copies;
  private volatile List<NamedTable> tables = List.of();
  private final AtomicLong generation = new AtomicLong();
  private boolean closed;

  ImportedDatabase(String fileName, Path cache) {
    this.fileName = fileName;
    this.copies = new TableCopies(cache);
  }

  void use(List<? extends SourceTable> sources) {
    tables = NamedTable.of(sources);
    generation.incrementAndGet();
  }

  @Override
  public boolean isWritable() {
    return false;
  }

  @Override
  public String version() {
    return generation.toString();
  }

  @Override
  public List<SchemaEntry> schema(Activity activity) {
    return tables.stream().map(NamedTable::entry).toList();
  }

  @Override
  public void count(List<String> names, ObjLongConsumer<String> counted, Activity activity) {
    names.forEach(
        name -> counted.accept(name, find(name).map(table -> table.source().count()).orElse(-1L)));
  }

  private Optional<NamedTable> find(String name) {
    return tables.stream().filter(table -> Ascii.equalsIgnoreCase(table.name(), name)).findFirst();
  }

  @Override
  public RowSource rowsOf(String name) {
    return first(name, Long.MAX_VALUE);
  }

  private RowSource first(String name, long limit) {
    return (sink, activity) ->
        find(name)
            .orElseThrow(() -> new Refusal("no such table: " + name))
            .first(limit)
            .read(sink, activity);
  }

  @Override
  public Excerpt statementAt(String text, int index) {
    return SqlScript.statementAt(text, index);
  }

  @Override
  public Answer run(Excerpt sql, boolean mayChange, RowSink sink, Activity activity) {
    List<SqlStatement> statements = ScriptRun.statementsOf(sql);
    RowSource whole = statements.size() == 1 ? wholeTable(statements.get(0)) : null;
    if (whole == null) {
      return query(statements, sink, activity);
    }
    whole.read(sink, activity);
    return new Answer(whole, List.of(), false);
  }

  /**
   * Returns the rows for {@code SELECT * FROM name}, with or without a LIMIT, straight from the
   * file. Returns null for any other statement.
   */
  private @Nullable RowSource wholeTable(SqlStatement statement) {
    List<Token> words = Lists.newArrayList(Iterables.limit(Token.in(statement.sql()), 7));
    Long limit =
        words.size() == 6 && words.get(4).is("LIMIT") ? Longs.tryParse(words.get(5).name()) : null;
    boolean plain =
        (words.size() == 4 || (limit != null && limit >= 0))
            && words.get(0).is("SELECT")
            && words.get(1).is("*")
            && words.get(2).is("FROM")
            && find(words.get(3).name()).isPresent();
    return plain ? first(words.get(3).name(), requireNonNullElse(limit, Long.MAX_VALUE)) : null;
  }

  private synchronized Answer query(
      List<SqlStatement> statements, RowSink sink, Activity activity) {
    if (closed) {
      throw new CancellationException();
    }
    try {
      Path file = copies.copyMissing(tables, new ColumnUsage(statements), activity);
      return Session.with(
          file,
          Session.Mode.READ,
          activity,
          session ->
              new ScriptRun(session, fileName, false, new ImportedQuery(copies.all()), activity)
                  .run(statements, sink, needed -> (again, later) -> query(needed, again, later)));
    } catch (ConsentNeeded e) {
      throw new Refusal(fileName + " is read-only here: SQL changes only SQLite files");
    } catch (SQLException e) {
      activity.check();
      throw new Refusal(SqliteFaults.explain(e, "the copy of " + fileName));
    } catch (IOException e) {
      throw new Refusal(fileName + " cannot be copied into the cache: " + e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    copies.close();
  }
}
