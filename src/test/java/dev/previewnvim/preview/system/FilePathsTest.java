package dev.previewnvim.preview.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Disks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FilePathsTest {
  @ParameterizedTest
  @EnumSource
  void aFileHasOneNameThroughALinkAndBeforeItExists(Platform platform) throws IOException {
    Path folder = Disks.folder(platform);
    Path link = Files.createSymbolicLink(folder.resolveSibling("link"), folder);
    Path before = FilePaths.real(link.resolve("parts/é.tex"), platform);
    DiskWrites.write(folder.resolve("parts/é.tex"), new byte[1]);

    assertThat(FilePaths.real(link.resolve("parts/é.tex"), platform))
        .isEqualTo(before)
        .isEqualTo(folder.resolve("parts/é.tex"));
  }

  @ParameterizedTest
  @EnumSource
  void otherSpellingsAreTheSameFileWhereTheSystemSaysSo(Platform platform) throws IOException {
    Path file = Files.createFile(Disks.folder(platform).resolve("café.tex"));
    Path decomposed = file.resolveSibling(Normalizer.normalize("café.tex", Normalizer.Form.NFD));

    assertThat(FilePaths.real(file.resolveSibling("CAFé.TEX"), platform).equals(file))
        .isEqualTo(platform != Platform.LINUX);
    assertThat(FilePaths.real(decomposed, platform).equals(file))
        .isEqualTo(platform == Platform.MACOS);
  }

  @ParameterizedTest
  @EnumSource
  void aCompilerGetsSlashesAndNoOption(Platform platform) throws IOException {
    Path folder = Disks.folder(platform);
    assertThat(FilePaths.argument(folder, folder.resolve("-a").resolve("b"))).isEqualTo("./-a/b");
    assertThat(FilePaths.argument(folder, folder.resolveSibling("b")))
        .isEqualTo(platform == Platform.WINDOWS ? "C:/work/b" : "/work/b");
    assertThat(FilePaths.resolve(folder, "what?.tex").isPresent())
        .isEqualTo(platform != Platform.WINDOWS);
  }

  @Test
  void aShareKeepsItsTwoSeparators() throws IOException {
    Path share = Disks.folder(Platform.WINDOWS).resolve("\\\\server\\share\\book");
    assertThat(FilePaths.slashed(FilePaths.resolve(share, "../a.tex").orElseThrow()))
        .isEqualTo("//server/share/a.tex");
  }

  @Test
  void eachSystemHasItsOwnPlaces() {
    Map<String, String> env = Map.of("HOME", "home", "LocalAppData", "local");
    assertThat(Platform.named("Windows 11").stateFolder(env)).isEqualTo(Path.of("local"));
    assertThat(Platform.named("Mac OS X").stateFolder(env)).isEqualTo(Path.of("home/.local/state"));
    assertThat(Platform.WINDOWS.chromiumBrowsers(env))
        .contains("local/Microsoft/Edge/Application/msedge.exe");
    assertThat(Platform.MACOS.chromiumBrowsers(env))
        .contains("home/Applications/Chromium.app/Contents/MacOS/Chromium");
    assertThat(Platform.named("FreeBSD").lacksDisplay(env)).isTrue();
    assertThat(Platform.MACOS.lacksDisplay(env)).isFalse();
  }
}
