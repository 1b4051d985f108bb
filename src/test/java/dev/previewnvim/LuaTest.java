package dev.previewnvim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.TestTools;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the front's quick tests in {@code src/test/lua}. */
@Tag("tools")
class LuaTest {
  @ParameterizedTest
  @ValueSource(strings = {"0.10", "0.12"})
  void pass(String version) {
    String neovim = TestTools.neovim(version).toString();
    assertThat(TestTools.run(TestTools.PROJECT, neovim, "--clean", "-l", "src/test/lua/run.lua"))
        .endsWith(" passed, 0 failed\n");
  }
}
