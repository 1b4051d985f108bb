package dev.previewnvim.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Processes, by their ids. */
public final class Pids {
  private Pids() {}

  /** Unlike {@link ProcessHandle#isAlive}, false for a zombie that no one reaps. */
  public static boolean runs(long pid) {
    try {
      return !Files.readString(Path.of("/proc/" + pid + "/stat"), ISO_8859_1).contains(") Z");
    } catch (IOException e) {
      return false;
    }
  }

  public static void signal(String name, long pid) throws IOException, InterruptedException {
    assertThat(new ProcessBuilder("kill", "-" + name, "" + pid).start().waitFor()).isZero();
  }
}
