package dev.previewnvim.preview.system.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.support.Disks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProgramsTest {
  @Test
  void onWindowsAShimIsFoundAndItsPosixTwinIsNot() throws IOException {
    Path folder = Disks.folder(Platform.WINDOWS);
    Files.writeString(folder.resolve("mmdc"), "#!/bin/sh");
    Path shim = Files.writeString(folder.resolve("mmdc.cmd"), "@echo off");
    Map<String, String> env = Map.of("Path", "elsewhere;\"" + folder + "\"");
    assertThat(Programs.find("mmdc", folder, env, Platform.WINDOWS)).contains(shim);
    assertThat(Programs.find("mmdc.cmd", folder, env, Platform.WINDOWS)).contains(shim);
  }

  @ParameterizedTest
  @EnumSource
  void aProgramInTheDocumentsFolderRunsOnlyIfItIsNamedByItsPath(Platform platform)
      throws IOException {
    Path folder = Disks.folder(platform);
    Path program = Files.createFile(folder.resolve("pandoc.exe"));
    Map<String, String> env = Map.of("PATH", platform.listSeparator());
    assertThat(Programs.find("pandoc.exe", folder, env, platform)).isEmpty();
    assertThat(Programs.find("./pandoc.exe", folder, env, platform)).contains(program);
  }
}
