package dev.previewnvim.preview.format.duckdb;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a query whose order may differ from run to run. The first read stores the first rows
 * in a scratch file. When later rows are wanted, the query runs once more and is stored whole. The
 * first rows then keep their places, and are left out of the rest.
 */
final class StoredRows extends DuckRows {
  private static final long FIRST_ROWS = 50_000;

  /** The rows that are kept of a run that wrote, which is never repeated. */
  private static final long ROWS_OF_WRITE = 1_000_000;

  /**
   * What is stored so far.
   *
   * @param version the state of the files that the rows were computed from
   * @param few all rows if they are few, so that reading them needs no process, or else none
   */
  private record Stored(
      String version,
      List<StoredPart> parts,
      List<List<@Nullable String>> few,
      boolean whole,
      String remark) {
    long end() {
      return parts.get(parts.size() - 1).end();
    }
  }

  /** Runs the statements around the query, which {@code query} adds to their script. */
  interface FirstRun {
    void run(Consumer<ShellScript> query);
  }

  private volatile @Nullable Stored stored;
  private volatile boolean wrote;

  StoredRows(DuckEngine engine, DuckStatement statement) {
    super(engine, statement);
  }

  /** Stores the first rows as a part of the user's run, and gives them to {@code sink}. */
  void start(FirstRun run, boolean writes, RowSink sink, Activity activity) {
    wrote = writes;
    storeFirst(run, activity);
    readRange(0, writes ? requireNonNull(stored).end() : Long.MAX_VALUE, sink, activity);
  }

  /** Returns a value that changes with the viewed file, and with each file that the SQL names. */
  private String version() {
    Stream<String> files =
        Stream.concat(engine.before().stream(), Stream.of(statement))
            .flatMap(each -> each.tokens().stream())
            .map(DuckLexer::valueOf)
            .filter(name -> name.length() > 1 && name.contains("."))
            .distinct()
            .flatMap(name -> FilePaths.resolve(engine.table().shell().folder(), name).stream())
            .map(Fingerprint::identity);
    return engine.table().version() + files.toList();
  }

  private @Nullable Stored valid() {
    Stored now = stored;
    boolean valid =
        now != null
            && now.parts().stream().noneMatch(part -> part.file().isClosed())
            && (wrote || now.version().equals(version()));
    if (wrote && !valid) {
      throw new Refusal(
          "these rows are no longer kept, and the run that gave them wrote: run the query again");
    }
    return valid ? now : null;
  }

  private void storeFirst(FirstRun run, Activity activity) {
    String version = version();
    long limit = wrote ? ROWS_OF_WRITE : FIRST_ROWS;
    List<List<@Nullable String>> few = new ArrayList<>();
    StoredPart part =
        store(
            file -> {
              List<AtomicLong> count = new ArrayList<>();
              run.run(
                  script -> {
                    script.describe(statement.asQuery(), found -> columns = found);
                    script.store(
                        statement.asQuery().within("FROM (", ") LIMIT " + limit), file.path());
                    count.add(script.count(SentSql.own(file.numbered())));
                    script.lines(file.linesIfFew(), few::add);
                  });
              return new StoredPart(file, 0, count.get(0).get(), List.of());
            });
    boolean cut = part.lines() == limit;
    String remark =
        wrote && cut
            ? "a run that writes keeps only its first " + ValueText.count(limit, "row")
            : engine.table().view(activity).remark();
    replace(new Stored(version, List.of(part), few, wrote || !cut, remark));
  }

  private void storeRest(Stored before, Activity activity) {
    activity.report("storing the whole result");
    StoredPart head = before.parts().get(0);
    StoredPart rest =
        store(
            file -> {
              ShellScript script = engine.newScript(activity);
              script.store(statement.asQuery(), file.path());
              AtomicLong count = script.count(SentSql.own(file.numbered()));
              List<Long> seen = new ArrayList<>();
              script.lines(
                  Lines.of(head.linesIn(file)),
                  row -> seen.add(Long.valueOf(requireNonNull(row.get(0)))));
              engine.run(script, activity);
              return seen.size() == head.lines()
                  ? new StoredPart(file, head.end(), count.get(), seen)
                  : new StoredPart(file, 0, count.get(), List.of());
            });
    // With random values, or sums that are rounded differently, the first rows do not come again.
    replace(
        rest.first() > 0
            ? new Stored(before.version(), List.of(head, rest), List.of(), true, before.remark())
            : new Stored(
                before.version(),
                List.of(rest),
                List.of(),
                true,
                "the query ran again for its later rows, and its first rows have changed"));
  }

  private StoredPart store(Function<StoredFile, StoredPart> writer) {
    StoredFile file = new StoredFile(engine.table().shell().newScratch());
    try {
      StoredPart part = writer.apply(file);
      engine.stored().use(file);
      return part;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private void replace(Stored next) {
    Stored old = stored;
    stored = next;
    if (old != null) {
      old.parts().stream()
          .filter(part -> !next.parts().contains(part))
          .forEach(part -> part.file().close());
    }
  }

  /** Returns the stored rows, which include {@code row} if the result has such a row. */
  private synchronized Stored reaching(long row, Activity activity) {
    if (valid() == null) {
      storeFirst(
          query -> {
            ShellScript script = engine.newScript(activity);
            query.accept(script);
            engine.run(script, activity);
          },
          activity);
    }
    Stored now = requireNonNull(stored);
    now.parts().forEach(part -> engine.stored().use(part.file()));
    if (!now.whole() && row >= now.end()) {
      storeRest(now, activity);
    }
    return requireNonNull(stored);
  }

  @Override
  public void readRange(long from, long limit, RowSink sink, Activity activity) {
    long to = from + Math.min(limit, Long.MAX_VALUE - from);
    // A range that is read in one go never mixes the rows of two runs.
    Stored now = reaching(limit < FIRST_ROWS ? to - 1 : from, activity);
    sink.begin(ResultColumn.names(columns));
    Candidates rows = (index, row) -> sink.add(row);
    if (give(now, from, to, "true", rows, activity) && !now.whole() && to > now.end()) {
      Stored all = reaching(now.end(), activity);
      boolean continues = all.parts().get(0).equals(now.parts().get(0));
      if (!continues) {
        sink.begin(ResultColumn.names(columns));
      }
      var unused = give(all, continues ? now.end() : from, to, "true", rows, activity);
    }
    sink.remark(requireNonNull(stored).remark());
  }

  @Override
  boolean searchRange(
      long from, long to, String condition, Candidates candidates, Activity activity) {
    return give(reaching(to - 1, activity), from, to, condition, candidates, activity);
  }

  private boolean give(
      Stored now, long from, long to, String condition, Candidates rows, Activity activity) {
    if (!now.few().isEmpty()) {
      return IntStream.range(0, now.few().size())
          .filter(index -> index >= from && index < to)
          .allMatch(
              index -> rows.add(index, ResultColumn.valuesOf(columns, now.few().get(index), 0)));
    }
    ShellScript script = new ShellScript();
    AtomicBoolean wanted = new AtomicBoolean(true);
    List<ResultColumn> found = columns;
    for (StoredPart part : now.parts()) {
      if (from < part.end() && to > part.first()) {
        part.addRead(
            script,
            from,
            to,
            condition,
            (index, fields) -> {
              wanted.set(rows.add(index, ResultColumn.valuesOf(found, fields, 1)));
              return wanted.get();
            });
      }
    }
    if (!script.entries().isEmpty()) {
      engine.run(script, activity);
    }
    return wanted.get();
  }

  @Override
  public long count(Activity activity) {
    Stored now = valid();
    return now != null && now.whole() ? now.end() : super.count(activity);
  }

  @Override
  public Optional<Query> query(List<String> names) {
    return wrote ? Optional.empty() : super.query(names);
  }
}
