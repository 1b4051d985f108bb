package dev.previewnvim.preview.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.DiskWrites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeFolderTest {
  private Path home;

  @BeforeEach
  void makeHome(@TempDir Path folder) throws IOException {
    home = folder.toRealPath().resolve("me");
    write(".git/HEAD");
  }

  private Path write(String name) throws IOException {
    DiskWrites.write(home.resolve(name), new byte[0]);
    return home.resolve(name);
  }

  private static Project project(Path root, Path home) {
    return new Project(root, Map.of("HOME", home.toString()), Sources.onDisk(), root);
  }

  @Test
  void aFileDirectlyInItHasNoRepositoryNoSiteAndNoMainFileInASubfolder() throws IOException {
    Path part = write("part.typ");
    Path beside = write("main.typ");
    write("Downloads/other.typ");
    Project project = project(home, home);
    assertThat(project.isRepositoryOf(part)).isFalse();
    assertThat(project.foldersAbove(part)).containsExactly(home);
    assertThat(project.foldersAbove(part, 20)).isEmpty();
    assertThat(MainSearch.of(part, project, Set.of("typ"), any -> Set.of(part)))
        .containsExactly(beside);
  }

  @Test
  @Tag("posix")
  void aSearchStopsBelowItWhicheverNameIsALink() throws IOException {
    Path link = Files.createSymbolicLink(home.resolveSibling("link"), home);
    write("Downloads/a.md");
    for (Path name : Set.of(home, link)) {
      Path folder = name.resolve("Downloads");
      Project project = project(folder, name.equals(home) ? link : home);
      assertThat(project.foldersAbove(folder.resolve("a.md"))).containsExactly(folder);
    }
  }

  @Test
  void aScriptDirectlyInItReadsOnlyWhatBelongsToItsPage() throws IOException {
    String[] names = {"a.png", "page_files/data.json", "x.txt", "Documents/x.txt", "Photos/b.png"};
    for (String name : names) {
      write(name);
    }
    ProjectFiles files = new ProjectFiles(home);
    Path page = home.resolve("page.html");
    Map<String, String> here = Map.of("HOME", home.toString());
    Map<String, String> elsewhere = Map.of("HOME", home.resolveSibling("you").toString());
    assertThat(Stream.of(names).filter(name -> files.findForScripts(name, page, here).isPresent()))
        .containsExactly("a.png", "page_files/data.json");
    assertThat(names).allMatch(name -> files.findForScripts(name, page, elsewhere).isPresent());
    assertThat(names).allMatch(name -> files.find(name).isPresent());
  }
}
