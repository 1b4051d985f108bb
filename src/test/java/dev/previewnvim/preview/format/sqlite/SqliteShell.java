package dev.previewnvim.preview.format.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.support.TestTools;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** The {@code sqlite3} program, as the other program that has a database open. */
public final class SqliteShell implements AutoCloseable {
  private final Process process;
  private final BufferedReader out;

  public SqliteShell(Path file) throws IOException {
    process =
        new ProcessBuilder(
                TestTools.program("sqlite3").toString(),
                "-batch",
                "-cmd",
                ".timeout 9000",
                file.toString())
            .redirectErrorStream(true)
            .start();
    out = process.inputReader(UTF_8);
  }

  /** Runs SQL in a shell of its own, which then ends. */
  public static String once(Path file, String sql) {
    return TestTools.run(file.getParent(), "sqlite3", "-cmd", ".timeout 9000", file.toString(), sql)
        .strip();
  }

  /** Creates a database in {@code folder}, and opens it as a display would. */
  static OpenTables create(Path folder, String sql) throws IOException {
    Path file = folder.resolve("t.db");
    once(file, sql);
    return new OpenTables(new SqliteFile(), file);
  }

  /** Gives what it prints, errors too. */
  public String run(String sql) throws IOException {
    process.getOutputStream().write((sql + "\n.print end of answer\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    return out.lines()
        .takeWhile(line -> !line.equals("end of answer"))
        .collect(Collectors.joining("\n"));
  }

  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().join();
  }
}
