package dev.previewnvim.preview.system.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
  @TempDir Path folder;

  @Test
  void onWindowsAShimIsFoundAndItsPosixTwinIsNot() throws IOException {
    Files.writeString(folder.resolve("mmdc"), "#!/bin/sh");
    Path shim = Files.writeString(folder.resolve("mmdc.cmd"), "@echo off");
    Map<String, String> env = Map.of("Path", "elsewhere;" + folder);
    assertThat(Programs.find("mmdc", folder, env, true)).contains(shim);
    assertThat(Programs.find("mmdc.cmd", folder, env, true)).contains(shim);
  }

  @Test
  void aProgramInTheDocumentsFolderRunsOnlyIfItIsNamedByItsPath() throws IOException {
    Path program = Files.writeString(folder.resolve("pandoc"), "#!/bin/sh");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    assertThat(Programs.find("pandoc", folder, Map.of("PATH", ":"), false)).isEmpty();
    assertThat(Programs.find("./pandoc", folder, Map.of(), false)).contains(program);
  }
}
