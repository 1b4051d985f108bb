package dev.previewnvim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.brotli.dec.BrotliInputStream;
import org.junit.jupiter.api.Test;

/** PlantUML's themes and its standard library have licences of their own, which they name. */
class BundledLicensesIT {
  @Test
  void noneOfThemIsTheGpl() throws IOException {
    List<String> read = new ArrayList<>();
    try (ZipFile jar = new ZipFile(Editor.JAR.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        assertThat(name).doesNotStartWith("org/stathissideris/").doesNotStartWith("org/openpdf/");
        if (name.matches("themes/.+|stdlib/.+/(info|puml)\\.spm")) {
          InputStream stored = jar.getInputStream(entry);
          try (InputStream in = name.endsWith(".spm") ? new BrotliInputStream(stored) : stored) {
            String text = new String(in.readAllBytes(), ISO_8859_1);
            assertThat(List.of("General Public", " GPL", " LGPL", " AGPL"))
                .as(name)
                .noneMatch(text::contains);
            read.add(name);
          }
        }
      }
    }
    assertThat(read).contains("stdlib/c4/puml.spm", "themes/puml-theme-plain.puml");
  }
}
