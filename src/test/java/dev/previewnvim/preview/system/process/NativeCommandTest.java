package dev.previewnvim.preview.system.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.support.Disks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NativeCommandTest {
  /** The first word is installed. */
  private static CommandLine command(Platform platform, String... argv) throws IOException {
    Path folder = Disks.folder(platform);
    Files.createFile(folder.resolve(argv[0]));
    return new CommandLine(List.of(argv), folder, Map.of("PATH", folder.toString(), "OS", "x"));
  }

  @ParameterizedTest
  @EnumSource
  void aViewersEditorCommandEndsInNoQuoteOnWindows(Platform platform) throws IOException {
    String editor = "\"nvim.exe\" -l \"inverse.lua\" %l \"%f\"";
    assertThat(NativeCommand.of(command(platform, "viewer.exe", editor, "a b"), platform))
        .endsWith(platform == Platform.WINDOWS ? editor + " " : editor, "a b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"say \"a\"", "5% of %os%.md", "%OS:~0,1%", "%cd%", "two\nlines"})
  void aBatchFileIsNotGivenWhatItWouldChange(String word) throws IOException {
    CommandLine command = command(Platform.WINDOWS, "make.cmd", word);
    assertThatThrownBy(() -> NativeCommand.of(command, Platform.WINDOWS))
        .isInstanceOf(StartFailure.class)
        .hasMessageContainingAll("make.cmd is a batch file", word);
  }

  @Test
  void aBatchFileIsGivenAnyOtherName() throws IOException {
    String name = "a%20b%20c & (é).md";
    assertThat(NativeCommand.of(command(Platform.WINDOWS, "make.cmd", name), Platform.WINDOWS))
        .endsWith(name);
  }

  @ParameterizedTest
  @EnumSource
  void aDetachedViewerLeavesTheGroupByWhatTheSystemHas(Platform platform) throws IOException {
    CommandLine command = command(platform, "viewer.exe");
    Files.createFile(command.cwd().resolve("perl"));
    if (platform == Platform.LINUX) {
      Files.createFile(command.cwd().resolve("setsid"));
    }
    assertThat(NativeCommand.detached(command, platform).get(0))
        .endsWith(
            switch (platform) {
              case LINUX -> "setsid";
              case MACOS -> "perl";
              case WINDOWS -> "viewer.exe";
            });
  }
}
