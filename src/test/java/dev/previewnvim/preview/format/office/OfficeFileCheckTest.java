package dev.previewnvim.preview.format.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfficeFileCheckTest {
  @TempDir Path folder;

  @Test
  void theManifestTellsOfEncryptionUnlessTheFileIsCutShort() throws IOException {
    Path file = folder.resolve("a.odp");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("META-INF/manifest.xml"));
      zip.write("<manifest:encryption-data/>".getBytes(UTF_8));
    }
    assertThatThrownBy(() -> OfficeFileCheck.requireConvertible(file, "a.odp"))
        .hasMessageContaining("is encrypted");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 99));
    assertThatThrownBy(() -> OfficeFileCheck.requireConvertible(file, "a.odp"))
        .hasMessageContaining("is cut short");
  }

  @Test
  void noMemoryIsAllocatedForTheEntriesThatAnArchiveOnlyClaims() throws IOException {
    String count = "0000002a00000000";
    String archive =
        ("504b0304" + "00".repeat(60))
            + ("504b06062c000000000000002d002d00" + "00".repeat(8) + count + count)
            + "2e000000000000001200000000000000"
            + "504b060700000000400000000000000001000000"
            + "504b050600000000ffffffffffffffffffffffff0000";
    Path file = Files.write(folder.resolve("a.pptx"), HexFormat.of().parseHex(archive));
    assertThatThrownBy(() -> OfficeFileCheck.requireConvertible(file, "a.pptx"))
        .hasMessageContaining("is cut short");
  }
}
