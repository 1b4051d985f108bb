package dev.previewnvim.wrapper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.support.ReleaseServer;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MavenWrapperTest {
  @Test
  void anotherFileThanThePinnedOneIsNotKept(@TempDir Path home) throws IOException {
    try (ReleaseServer server = new ReleaseServer(home)) {
      server.answer("", exchange -> ReleaseServer.send(exchange, 200, "<html>".getBytes(UTF_8)));
      Map<String, String> env =
          Map.of("MAVEN_USER_HOME", home.toString(), "MVNW_REPOURL", server.url());
      assertThatThrownBy(() -> MavenWrapper.install(TestTools.PROJECT, env))
          .hasMessageContainingAll("Maven could not be downloaded", "wrong checksum", "install it");
      assertThat(home.resolve("wrapper/dists")).isEmptyDirectory();
    }
  }
}
