package dev.previewnvim.host;

import com.google.inject.Guice;
import dev.previewnvim.nvim.Binder;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Gets the libraries ready for a quick start. */
final class Libraries {
  /** Has the kinds of field that messages have. */
  private record Sample(
      String text, int number, boolean flag, List<String> list, Map<String, String> map) {}

  @Singleton
  static final class Wired {
    @Inject
    Wired() {}
  }

  private Libraries() {}

  static void prepare() {
    tune();
    // Each takes long to initialise, and need not wait for Netty and the handshake.
    inBackground(() -> Guice.createInjector().getInstance(Wired.class));
    inBackground(
        () -> Binder.bind(Map.of("text", "", "list", List.of(""), "map", Map.of()), Sample.class));
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** Spares the work that a small host on one channel has no use for. */
  private static void tune() {
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    System.setProperty("io.netty.allocator.type", "unpooled");
    System.setProperty("io.netty.leakDetection.level", "disabled");
    System.setProperty("io.netty.noUnsafe", "true");
    System.setProperty("io.netty.jfr.enabled", "false");
    System.setProperty("io.netty.machineId", "02:00:00:00:00:01");
    System.setProperty("io.netty.processId", "1");
    System.setProperty("msgpack.universal-buffer", "true");
    System.setProperty("java.awt.headless", "true");
    // On Windows: quote the arguments of a .cmd shim so that cmd.exe reads them as text.
    System.setProperty("jdk.lang.Process.allowAmbiguousCommands", "false");
  }
}
