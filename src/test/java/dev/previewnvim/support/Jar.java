package dev.previewnvim.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the jar as a program, with Neovim on its PATH and nothing of the user's. */
public final class Jar {
  public record Ended(int code, String out, String err) {}

  private Jar() {}

  public static ProcessBuilder in(Path folder, String... args) {
    List<String> command =
        new ArrayList<>(List.of("java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    // A JVM that the archive does not fit starts without it, and would say so on standard output.
    classArchive()
        .ifPresent(
            file -> command.addAll(List.of("-Xlog:disable", "-XX:SharedArchiveFile=" + file)));
    command.addAll(List.of("-jar", Editor.JAR.toString()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> env = builder.environment();
    env.remove("NVIM");
    env.put("LANG", "C.UTF-8");
    env.put("PATH", TestTools.neovim("0.12").getParent() + ":" + TestTools.env().get("PATH"));
    for (String kind : List.of("CONFIG", "DATA", "STATE", "CACHE")) {
      env.put("XDG_" + kind + "_HOME", folder.resolve("." + kind).toString());
    }
    return builder;
  }

  /** Returns the class-data archive that an earlier test's host has made for this jar, if any. */
  private static Optional<File> classArchive() {
    File[] files = EditorSetup.CACHE.resolve("nvim/preview/classes").toFile().listFiles();
    return Stream.ofNullable(files)
        .flatMap(Stream::of)
        .filter(file -> file.getName().endsWith(".jsa") && file.length() > 0)
        .filter(file -> file.lastModified() == Editor.JAR.toFile().lastModified())
        .findFirst();
  }

  public static Ended run(ProcessBuilder builder) throws IOException, InterruptedException {
    return finish(builder.start());
  }

  public static Ended finish(Process process) throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(120, SECONDS)).as("the program ends").isTrue();
      return new Ended(
          process.exitValue(),
          new String(process.getInputStream().readAllBytes(), UTF_8),
          new String(process.getErrorStream().readAllBytes(), UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }
}
