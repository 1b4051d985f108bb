package dev.previewnvim.preview.format.sqlite.imported;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.support.TestTools;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SlowCopyTest {
  /**
   * A table that claims three million rows, and gives enough of them for one report of progress.
   */
  private record Claimed(String name, String title, List<Column> columns, long count)
      implements SourceTable {
    @Override
    public void read(List<Integer> wanted, long from, RowReader reader, Activity activity) {
      for (long row = 0; row < 1000; row++) {
        var unused = reader.take(Collections.nCopies(wanted.size(), row));
      }
    }
  }

  @Test
  void adviceComesWithASlowCopyOnly() {
    List<SourceTable.Column> columns =
        Stream.of("a", "b")
            .map(name -> new SourceTable.Column(name, "", SourceTable.Storage.INTEGER, ""))
            .toList();
    try (ImportedDatabase database =
        new ImportedDatabase("t", TestTools.PROJECT.resolve("target/cache"))) {
      database.use(List.of(new Claimed("t", "", columns, 3_000_000)));
      database.adviseOnSlowCopy("try another engine");
      List<String> progress = new ArrayList<>();
      Activity activity = new Activity(progress::add);
      Query query = database.rowsOf("t").query(List.of("a", "b")).orElseThrow();
      assertThat(query.summary(0, activity).remark()).isEmpty();
      assertThat(progress).containsExactly("reading t: 0%", "running");
      Query both = query.filtered(1, "> 0");
      assertThat(both.summary(0, activity).remark()).isEqualTo("try another engine");
      assertThat(progress).contains("reading t: 0%; try another engine");
      assertThat(both.summary(0, activity).remark()).isEmpty();
    }
  }
}
