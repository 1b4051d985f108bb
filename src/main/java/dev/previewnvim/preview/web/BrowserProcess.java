package dev.previewnvim.preview.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.NativeCommand;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running Chrome, Chromium or Edge with no window and a temporary profile. It is controlled
 * through pipes, so it opens no port that another user could reach. Where a program cannot be given
 * those pipes, which is on Windows, it listens on a random port of 127.0.0.1.
 */
final class BrowserProcess {
  private static final Logger LOG = LoggerFactory.getLogger(BrowserProcess.class);
  private static final Executor THREADS = Processes.threadPool("browser");
  private static final String OPTIONS =
      "--headless --no-first-run --no-default-browser-check --disable-gpu --disable-sync --disable-extensions"
          + " --disable-background-networking --disable-component-update --disable-crash-reporter"
          + " --use-mock-keychain --password-store=basic --no-startup-window --mute-audio"
          + " --disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup";

  /** Starts the line in which a browser that listens on a port prints its address. */
  private static final String LISTENING = "DevTools listening on ";

  private final Processes processes = new Processes();
  private final Scratch profile;
  private final Executor sending = MoreExecutors.newSequentialExecutor(THREADS);
  private final CompletableFuture<Consumer<String>> channel = new CompletableFuture<>();
  final DevTools devTools = new DevTools(message -> sending.execute(() -> send(message)));

  /**
   * Starts the browser, and does not wait for it.
   *
   * @param folder the folder in which the profile's scratch folder is made
   */
  BrowserProcess(Path program, Path folder, Map<String, String> env, Platform platform)
      throws IOException {
    profile = Scratch.in(folder);
    List<String> argv = new ArrayList<>(List.of(program.toString()));
    argv.addAll(Splitter.on(' ').splitToList(OPTIONS));
    argv.add("--user-data-dir=" + profile.folder());
    if (platform.isSuperuser()) {
      // Chromium refuses to run as root with its sandbox on. CI containers often run as root.
      argv.add("--no-sandbox");
    }
    // Chromium leaves its temporary files behind when it is ended by a signal, so they go into the
    // profile. The path is relative, since Chromium's socket there must have a short path.
    CommandLine command = new CommandLine(argv, profile.folder(), env).withEnv("TMPDIR", ".");
    try {
      Child child =
          NativeCommand.withPipesAsDescriptors3And4(
                  command.followedBy(List.of("--remote-debugging-pipe")), platform)
              .map(this::startWithPipes)
              .orElseGet(
                  () ->
                      processes.start(
                          command.followedBy(List.of("--remote-debugging-port=0")),
                          this::connectIfListening));
      var unused = child.exit().thenAccept(this::exited);
    } catch (StartFailure e) {
      profile.close();
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }

  private void send(String message) {
    try {
      channel.join().accept(message);
    } catch (RuntimeException e) {
      // The browser has ended, and its exit fails the call.
      LOG.debug("the browser took no message", e);
    }
  }

  private void receive(String message) {
    try {
      devTools.receive(message);
    } catch (IOException e) {
      LOG.debug("the browser's launcher printed something that is no message", e);
    }
  }

  /** Starts a browser that exchanges messages through pipes, each ended by a zero byte. */
  private Child startWithPipes(CommandLine command) {
    Child child = processes.startPiped(command);
    PrintStream input = new PrintStream(child.input(), false, UTF_8);
    channel.complete(message -> input.append(message).append('\0').flush());
    THREADS.execute(
        () -> {
          try (InputStream output = child.output()) {
            ByteArrayOutputStream message = new ByteArrayOutputStream();
            for (int next; (next = output.read()) >= 0; ) {
              if (next == 0) {
                receive(message.toString(UTF_8));
                message = new ByteArrayOutputStream();
              } else {
                message.write(next);
              }
            }
          } catch (IOException e) {
            LOG.debug("the browser's pipe was closed", e);
          }
        });
    return child;
  }

  private void connectIfListening(String line) {
    if (!line.startsWith(LISTENING)) {
      return;
    }
    StringBuilder message = new StringBuilder();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public @Nullable CompletionStage<?> onText(
              WebSocket socket, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
              receive(message.toString());
              message.setLength(0);
            }
            socket.request(1);
            return null;
          }
        };
    var unused =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .newWebSocketBuilder()
            .buildAsync(URI.create(line.substring(LISTENING.length()).strip()), listener)
            .thenAccept(socket -> channel.complete(text -> socket.sendText(text, true).join()));
  }

  private void exited(Outcome outcome) {
    String last =
        Iterables.getLast(outcome.stderr().strip().lines().toList(), "it printed nothing");
    devTools.ended("it exited with code " + outcome.code() + ": " + last);
    channel.cancel(false);
  }

  /** Ends the browser, and deletes its profile. Blocks. */
  void end() {
    devTools.ended("it stopped answering");
    processes.close();
    profile.close();
  }
}
