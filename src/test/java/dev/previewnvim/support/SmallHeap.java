package dev.previewnvim.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs a test's {@code main} in a JVM of its own, which has the host's collector and little memory.
 */
public final class SmallHeap {
  private SmallHeap() {}

  /** Passes the folder as the only argument, and fails with the JVM's output unless it succeeds. */
  public static void run(Class<?> main, Path folder, String... options)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmn12m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(options));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), main.getName(), folder.toString()));
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = child.waitFor(2, TimeUnit.MINUTES);
      assertThat(ended && child.exitValue() == 0).as(Files.readString(log)).isTrue();
    } finally {
      child.destroyForcibly();
    }
  }
}
