package dev.previewnvim.host;

import com.google.inject.Guice;
import dev.previewnvim.nvim.Binder;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/**
 * Configures the third-party libraries and initialises them early, to shorten the host's start-up.
 */
final class Libraries {
  @Singleton
  static final class SampleService {
    @Inject
    SampleService() {}
  }

  private Libraries() {}

  static void prepare() {
    tune();
    // Guice and Jackson are slow to initialise, so they start in parallel with Netty and the
    // handshake.
    inBackground(() -> Guice.createInjector().getInstance(SampleService.class));
    inBackground(() -> Binder.prepare(Descriptor.class));
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** Turns off library features that cost time and are useless to a small host with one channel. */
  private static void tune() {
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    System.setProperty("io.netty.allocator.type", "unpooled");
    System.setProperty("io.netty.leakDetection.level", "disabled");
    System.setProperty("io.netty.noUnsafe", "true");
    // Netty would otherwise start the JVM's management beans, only to read the command line.
    System.setProperty("io.netty.ignoreMaxDirectMemorySize", "true");
    System.setProperty("io.netty.jfr.enabled", "false");
    System.setProperty("io.netty.machineId", "02:00:00:00:00:01");
    System.setProperty("io.netty.processId", "1");
    System.setProperty("msgpack.universal-buffer", "true");
    System.setProperty("java.awt.headless", "true");
    // On Windows: quote the arguments of a .cmd shim so that cmd.exe reads them as text.
    System.setProperty("jdk.lang.Process.allowAmbiguousCommands", "false");
  }
}
