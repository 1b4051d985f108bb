package dev.previewnvim.nvim;

import dev.previewnvim.rpc.Endpoint;
import dev.previewnvim.rpc.Transports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A headless Neovim that runs as our child process. It loads the user's configuration. */
public final class Embedded implements AutoCloseable {
  private final Process process;
  private final Endpoint endpoint;

  public Embedded(Path program) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(List.of(program.toString(), "--embed", "--headless", "-n", "-i", "NONE"))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    Utf8Locale.restore(builder.environment());
    process = builder.start();
    endpoint = Transports.streams(process.getInputStream(), process.getOutputStream());
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  /**
   * Closes the channel, which makes Neovim quit, and kills Neovim if it still runs after 3 seconds.
   */
  @Override
  public void close() {
    endpoint.close();
    try {
      if (!process.waitFor(3, TimeUnit.SECONDS)) {
        process.destroyForcibly();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
