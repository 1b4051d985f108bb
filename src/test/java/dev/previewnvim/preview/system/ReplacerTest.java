package dev.previewnvim.preview.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.support.Disks;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacerTest {
  private Path old;
  private Path finished;

  /** Its renames are refused so many times. */
  private Replacer on(Platform platform, int refusals, String content) throws IOException {
    Path folder = Disks.folder(platform);
    old = Files.writeString(folder.resolve("a.pdf"), "the old pages");
    finished = Files.writeString(folder.resolve("part"), content);
    AtomicInteger left = new AtomicInteger(refusals);
    return new Replacer(
        platform,
        (from, to) -> {
          if (left.getAndDecrement() > 0) {
            throw new AccessDeniedException(to.toString());
          }
          Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
        });
  }

  @ParameterizedTest
  @EnumSource
  void aReaderKeepsTheOldFileWhole(Platform platform) throws IOException {
    Replacer replacer = on(platform, platform == Platform.WINDOWS ? 2 : 0, "new");
    try (InputStream reader = Files.newInputStream(old)) {
      replacer.replace(old, finished);
      assertThat(reader).hasContent("the old pages");
    }
    assertThat(old).hasContent("new");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "shorter", "longer than the old pages"})
  void onWindowsAFileThatAViewerHoldsIsWrittenInPlace(String content) throws IOException {
    on(Platform.WINDOWS, Integer.MAX_VALUE, content).replace(old, finished);
    assertThat(Files.readString(old)).isEqualTo(content);
    assertThat(finished).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(names = {"LINUX", "MACOS"})
  void elsewhereARefusalStands(Platform platform) throws IOException {
    Replacer replacer = on(platform, 1, "new");
    assertThatThrownBy(() -> replacer.replace(old, finished))
        .isInstanceOf(AccessDeniedException.class);
    assertThat(old).hasContent("the old pages");
  }

  /** On Windows, such a stream holds its file as sioyek does. */
  @Test
  void aFileThatIsOpenOnThisSystemIsReplaced(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.pdf"), "the old pages");
    try (InputStream viewer = new FileInputStream(file.toFile())) {
      assertThat(viewer.read()).isEqualTo('t');
      DiskWrites.replace(file, "new".getBytes(UTF_8));
    }
    assertThat(file).hasContent("new");
    assertThat(Disk.list(folder)).containsExactly(file);
  }
}
