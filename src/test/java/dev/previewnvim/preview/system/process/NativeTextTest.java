package dev.previewnvim.preview.system.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import dev.previewnvim.preview.system.Platform;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NativeTextTest {
  private static final NativeText WINDOWS = new NativeText(Platform.WINDOWS, ISO_8859_1);

  @Test
  void onWindowsEachLineIsUtf8OrInTheCodePage() {
    byte[] mixed = Bytes.concat("José\0".getBytes(ISO_8859_1), "Zoë\n".getBytes(UTF_8));
    assertThat(WINDOWS.decode(mixed)).isEqualTo("José\0Zoë\n");
    assertThat(new NativeText(Platform.MACOS, ISO_8859_1).decode(mixed))
        .endsWith("\0Zoë\n")
        .doesNotContain("é");
  }

  @Test
  void lettersThatTheCodePageLacksComeBackAndAProgramsChangesStay() {
    Map<String, String> given =
        Map.of("Temp", "C:\\日本\\$1", "Path", "C:\\Łukasz", "A", "été", "B", "old");
    Map<String, String> printed =
        Map.of(
            "TEMP", "C:\\??\\$1", "PATH", ".;C:\\Lukasz;bin", "A", "other", "B", "new", "C", "c");
    assertThat(WINDOWS.restore(printed, given))
        .containsAllEntriesOf(Map.of("TEMP", "C:\\日本\\$1", "PATH", ".;C:\\Łukasz;bin"))
        .containsAllEntriesOf(Map.of("A", "other", "B", "new", "C", "c"));
  }
}
