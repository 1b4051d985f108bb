package dev.previewnvim.preview.display.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultExportTest {
  private static final RowSource ROWS =
      (sink, activity) -> {
        sink.begin(List.of("an earlier attempt"));
        sink.begin(List.of("a", "b,c"));
        sink.add(Arrays.asList(null, ""));
        activity.check();
        sink.add(List.of(new byte[] {1, -1}, "é \"x\"\ny"));
      };

  @TempDir Path folder;
  private final Activity activity = new Activity(progress -> {});

  private String write(String name, boolean replace) {
    return ResultExport.write(
        ROWS, folder.resolve(name), folder.resolve("source.csv"), replace, activity);
  }

  @Test
  void nullDiffersFromAnEmptyText() {
    assertThat(write("a.csv", false)).isEqualTo("wrote 2 rows to a.csv");
    assertThat(write("a.TSV", false)).isEqualTo("wrote 2 rows to a.TSV");
    assertThat(folder.resolve("a.csv"))
        .hasBinaryContent("a,\"b,c\"\n,\"\"\n01ff,\"é \"\"x\"\"\ny\"\n".getBytes(UTF_8));
    assertThat(Disk.lines(folder.resolve("a.TSV"))).startsWith("a\tb,c");
  }

  @Test
  @Tag("posix")
  void noFileIsHarmed() throws IOException {
    for (String name : List.of("source.csv", "old.csv", "other.db")) {
      Files.writeString(folder.resolve(name), "mine");
    }
    Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("source.csv"));
    Files.createSymbolicLink(folder.resolve("to-db.csv"), Path.of("other.db"));
    assertThatThrownBy(() -> write("link.csv", true)).hasMessageContaining("never replaced");
    assertThatThrownBy(() -> write("to-db.csv", true)).hasMessageContaining("a .csv or a .tsv");
    assertThatThrownBy(() -> write("old.csv", false)).hasMessageContaining("add !");
    assertThatThrownBy(() -> write("none/a.csv", false)).hasMessageContaining("does not exist");
    activity.stop();
    assertThatThrownBy(() -> write("old.csv", true)).isInstanceOf(CancellationException.class);
    assertThat(Disk.list(folder))
        .hasSize(5)
        .allSatisfy(file -> assertThat(file).hasContent("mine"));
  }
}
