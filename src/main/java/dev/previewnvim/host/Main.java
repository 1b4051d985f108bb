package dev.previewnvim.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.nvim.Utf8Locale;
import dev.previewnvim.rpc.Endpoint;
import dev.previewnvim.rpc.Transports;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletionException;
import org.slf4j.LoggerFactory;

/** The jar's entry point. */
public final class Main {
  private static final String USAGE =
      """
      usage: java -jar preview-nvim.jar attach [ADDRESS]   serve a running Neovim (default: $NVIM)
             java -jar preview-nvim.jar compile FILE...    compile documents and print their problems
             java -jar preview-nvim.jar export [--force] FILE TARGET
                                                           write a document as .pdf, .html or .docx
      With no arguments it speaks msgpack-rpc on standard input and output.""";

  /** The exit code with which the JVM itself reports a lack of memory. */
  private static final int OUT_OF_MEMORY = 3;

  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    int code;
    try {
      code =
          Utf8Locale.needsRestart()
              ? Utf8Locale.restart(Main.class, args.length)
              : run(Utf8Locale.arguments(args), err);
    } catch (IOException | CompletionException e) {
      err.println("preview-nvim: " + Host.describe(e));
      code = Subcommand.FAILED;
    }
    System.exit(code);
  }

  /**
   * Logs an exception that ended a thread, and exits if it is an {@link OutOfMemoryError}. Code
   * that processes a document catches that error itself. Anywhere else the error leaves the host in
   * an unknown state, so the host exits and the Lua code in Neovim starts another.
   */
  private static void uncaught(Thread thread, Throwable thrown) {
    try {
      LoggerFactory.getLogger(Main.class)
          .error("an internal error in {}", thread.getName(), thrown);
    } finally {
      if (thrown instanceof OutOfMemoryError) {
        Runtime.getRuntime().halt(OUT_OF_MEMORY);
      }
    }
  }

  private static int run(List<String> args, PrintStream err) throws IOException {
    Log.prepare();
    Libraries.prepare();
    Thread.setDefaultUncaughtExceptionHandler(Main::uncaught);
    String name = args.isEmpty() ? "" : args.get(0);
    if (args.isEmpty() || args.equals(List.of("manifest"))) {
      // Standard input and output carry the RPC channel, so no other code may use them.
      System.setIn(InputStream.nullInputStream());
      return serve(
          Transports.streams(
              new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out)),
          !args.isEmpty());
    }
    if (name.equals("attach") && args.size() <= 2) {
      return attach(args.size() == 2 ? args.get(1) : System.getenv().getOrDefault("NVIM", ""), err);
    }
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    // This option is internal. The installer uses it to check a new jar before storing it.
    if (name.equals("--protocol")) {
      out.println(Handshake.PROTOCOL);
      return 0;
    }
    for (Subcommand subcommand : ServiceLoader.load(Subcommand.class)) {
      if (subcommand.name().equals(name)) {
        return subcommand.run(args.subList(1, args.size()), out, err);
      }
    }
    boolean asked = name.equals("--help") || name.equals("-h");
    (asked ? out : err).println(USAGE);
    return asked ? 0 : Subcommand.WRONG_USE;
  }

  private static int attach(String address, PrintStream err) throws IOException {
    if (address.isEmpty()) {
      err.println("preview-nvim: attach needs an address: give one, or run it in a :terminal");
      return Subcommand.WRONG_USE;
    }
    Endpoint endpoint;
    try {
      endpoint = Transports.connect(address);
    } catch (IOException e) {
      throw new IOException("no Neovim answers at " + address + ": " + e.getMessage());
    }
    return serve(endpoint, false);
  }

  private static int serve(Endpoint endpoint, boolean forManifest) throws IOException {
    Host host = new Host(endpoint);
    // The shutdown hook makes SIGTERM, too, end the processes that the plugins started.
    Runtime.getRuntime().addShutdownHook(new Thread(host::stop));
    try {
      if (forManifest) {
        host.startForManifest();
      } else {
        host.start();
      }
    } catch (CompletionException e) {
      if (!endpoint.closed().isDone()) {
        throw e;
      }
    }
    try {
      endpoint.closed().join();
    } catch (CompletionException e) {
      LoggerFactory.getLogger(Main.class).error("closed the channel: {}", Host.describe(e));
      throw e;
    }
    host.stop();
    ClassArchive.finish(host.isQuitting());
    return 0;
  }
}
