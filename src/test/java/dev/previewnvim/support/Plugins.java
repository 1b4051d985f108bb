package dev.previewnvim.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Builds Java plugins against the jar, as their authors do. */
public final class Plugins {
  private Plugins() {}

  public static void compile(Path source, Path classes) {
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    Editor.JAR.toString(),
                    "-d",
                    classes.toString(),
                    source.toString()))
        .isZero();
  }
}
