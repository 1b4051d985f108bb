package dev.previewnvim.host;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.rpc.Endpoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The first exchange with a Neovim. It identifies the host, checks that Neovim's version and
 * protocol are supported, and asks for the plugins' descriptors.
 */
final class Handshake {
  /**
   * The version of the protocol between the Lua code and the host. It must match {@code
   * host/protocol.lua}.
   */
  static final int PROTOCOL = 8;

  private static final String PROBE =
      "return { vim.fn.has('nvim-0.10') == 1, (pcall(require, 'preview.host.registry')) }";

  record Greeting(Path log, boolean debug, List<Path> descriptors) {}

  private Handshake() {}

  static Greeting perform(Endpoint endpoint, Neovim neovim, LuaModule registry) throws IOException {
    long pid = ProcessHandle.current().pid();
    neovim.send(
        "nvim_set_client_info",
        "preview.nvim",
        Map.of("major", 0, "minor", 1, "patch", 0),
        "host",
        Map.of("poll", Map.of(), "specs", Map.of("nargs", 1)),
        Map.of("license", "MIT", "pid", Long.toString(pid)));
    List<?> probe = neovim.call(List.class, "nvim_exec_lua", PROBE, List.of()).join();
    endpoint.useBarrier("nvim_eval", List.of("0"));
    if (!Boolean.TRUE.equals(probe.get(0))) {
      throw new IOException("Neovim 0.10 or newer is needed");
    }
    if (!Boolean.TRUE.equals(probe.get(1))) {
      BundledFront.install(neovim);
    }
    Map<?, ?> answer = registry.call(Map.class, "greet", pid, PROTOCOL).join();
    if (answer.get("refusal") instanceof String refusal) {
      throw new IOException(refusal);
    }
    List<?> descriptors = (List<?>) Objects.requireNonNull(answer.get("descriptors"));
    return new Greeting(
        Path.of("" + answer.get("log")),
        Boolean.TRUE.equals(answer.get("debug")),
        descriptors.stream().map(path -> Path.of("" + path)).toList());
  }
}
