package dev.previewnvim.preview.format.latex.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  @Test
  void aStopRestoresTheAuxiliaryFilesButNeverUndoesASave(@TempDir Path temp) throws IOException {
    Path folder = temp.toRealPath();
    Files.writeString(folder.resolve("main.fls"), "OUTPUT main.aux\nOUTPUT works.bib\n");
    Path aux = Files.writeString(folder.resolve("main.aux"), "whole");
    Path database = Files.writeString(folder.resolve("works.bib"), "written by the document");
    Backup backup =
        new Backup(new JobPaths(folder.resolve("main.tex"), folder, folder, folder, "main"));
    assertThat(backup.aux().names()).contains(Path.of("works.bib"));

    Files.writeString(aux, "ha");
    Files.writeString(database, "saved by the user");
    backup.restore();
    assertThat(aux).hasContent("whole");
    assertThat(database).hasContent("saved by the user");
  }
}
