package dev.previewnvim.preview.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.support.TestTools;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading a database through {@link Disk} leaves the locks of an SQLite connection in place. */
@Tag("tools")
@Tag("posix")
class OpenDatabasesTest {
  @TempDir private Path folder;

  private Outcome insertFromAnotherProgram() {
    return TestTools.attempt(
        folder, TestTools.env(), "sqlite3", "a.db", "INSERT INTO t VALUES (2)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DELETE", "WAL"})
  void aWriteLockOutlastsEveryKindOfRead(String journalMode) throws Exception {
    Path file = folder.resolve("a.db");
    OpenDatabases.connecting();
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement sql = connection.createStatement()) {
      sql.execute("PRAGMA journal_mode = " + journalMode);
      sql.execute("CREATE TABLE t (n)");
      sql.execute("BEGIN IMMEDIATE");
      Files.createLink(folder.resolve("picture.png"), file);
      for (Path each : Disk.list(folder)) {
        assertThat(Fingerprint.of(each)).isNotEmpty();
        assertThat(Disk.readAll(each)).hasSize((int) Files.size(each));
        assertThat(Disk.isWholePdf(each)).isFalse();
        Disk.copy(each, OutputStream.nullOutputStream());
      }
      assertThatThrownBy(() -> Disk.forLibrary(folder.resolve("picture.png")))
          .hasMessage("picture.png is a database");
      assertThat(insertFromAnotherProgram().text()).contains("database is locked");
    } finally {
      OpenDatabases.disconnected();
    }
    assertThat(insertFromAnotherProgram().code()).isZero();
  }
}
