package dev.previewnvim.support;

import static dev.previewnvim.support.Patience.soon;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.Client;
import dev.previewnvim.rpc.Endpoint;
import dev.previewnvim.rpc.Receiver;
import dev.previewnvim.rpc.Transports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/**
 * A real, clean Neovim with the plugin on its runtimepath, driven over RPC. It records events,
 * notifications and what {@code vim.ui.open} was given. See {@code probe.lua}.
 */
public final class Editor implements AutoCloseable {
  public static final Path JAR = TestTools.PROJECT.resolve("target/preview-nvim.jar");

  /** What the host logs of a fault, and what Neovim 0.10 and 0.12 say of an error in Lua. */
  private static final Pattern ERROR =
      Pattern.compile(
          "\\] ERROR |problems were not published(?!.*the channel is closed)"
              + "|E510[78]|Error executing|(?:Lua|schedule) callback:");

  public record Event(
      String name, int bufnr, Map<String, Object> data, Map<String, Object> status) {}

  public record Diagnostic(
      String file,
      int lnum,
      int col,
      int endLnum,
      int endCol,
      int severity,
      String message,
      String source) {

    /** As {@code file:line:start-end}, with the line counted from 1. */
    public String place() {
      return "%s:%d:%d-%d".formatted(file, lnum + 1, col, endCol);
    }
  }

  private final List<String> expectedErrors = new ArrayList<>();
  private Path folder;
  private final boolean hasTerminal;
  private final Path home;
  private final Process process;
  private final Endpoint endpoint;
  private final Neovim neovim;

  /** The id of Neovim's process, which in a terminal is not {@link #process}. */
  private final long pid;

  public static EditorSetup in(Path folder) {
    return new EditorSetup(folder);
  }

  /** Neovim 0.12, working in this folder. */
  public static Editor start(Path folder) throws IOException {
    return in(folder).start();
  }

  Editor(EditorSetup setup) throws IOException {
    folder = setup.folder.toRealPath();
    home = Files.createTempDirectory("preview-editor");
    process = setup.launch(home);
    hasTerminal = setup.hasTerminal;
    if (hasTerminal) {
      Path socket = home.resolve("socket");
      endpoint =
          soon().ignoreExceptions().until(() -> Transports.connect(socket.toString()), any -> true);
    } else {
      endpoint = Transports.streams(process.getInputStream(), process.getOutputStream());
    }
    endpoint.start(
        new Receiver() {
          @Override
          public CompletableFuture<?> request(String method, List<?> params) {
            return CompletableFuture.completedFuture(null);
          }

          @Override
          public void notification(String method, List<?> params) {}
        });
    neovim = new Client(endpoint);
    until("vim.v.vim_did_enter == 1");
    pid = lua(Long.class, "return vim.fn.getpid()");
  }

  /** Runs a chunk, whose {@code ...} are the arguments. Numbers come back as {@code Long}. */
  public Object lua(String chunk, Object... args) {
    return lua(Object.class, chunk, args);
  }

  public <T> T lua(Class<T> result, String chunk, Object... args) {
    return neovim
        .call(result, "nvim_exec_lua", chunk, Arrays.asList(args))
        .orTimeout(Patience.LIMIT.toSeconds(), SECONDS)
        .join();
  }

  /**
   * Wipes every buffer, forgets the configuration and all that was recorded, and changes folder.
   */
  public void startAfresh(Path next) throws IOException {
    folder = next.toRealPath();
    lua("vim.cmd('silent! cclose | silent! tabonly | silent! only | silent! %bwipeout!')");
    until("probe.all_ended()");
    lua("probe.reset(...)", folder);
  }

  /** Waits until a script has written its process id to this file. */
  public long pidIn(String name) throws IOException {
    Path file = folder.resolve(name);
    until(name + " is written", () -> Files.exists(file) && Files.readString(file).endsWith("\n"));
    return Long.parseLong(Files.readString(file).strip());
  }

  /** Waits until the process is gone. */
  public void untilGone(long pid) {
    until("process " + pid + " ends", () -> !Pids.runs(pid));
  }

  /** Waits until the file in the working folder holds this text. */
  public void untilFile(String name, String text) {
    Path file = folder.resolve(name);
    until(name + " holds " + text, () -> Files.exists(file) && Files.readString(file).equals(text));
  }

  /** Waits for a notification with this text in it. */
  public void untilTold(String text) {
    until("told " + text, () -> notifications().stream().anyMatch(line -> line.contains(text)));
  }

  public Neovim api() {
    return neovim;
  }

  /** Calls {@code setup()} with a Lua table. */
  public void configure(String table, Object... args) {
    lua("require('preview').setup(" + table + ")", args);
  }

  public void command(String ex) {
    lua("vim.cmd(...)", ex);
  }

  /** Types keys, which Neovim takes when it is ready for them. */
  public void press(String keys) {
    neovim.call(Long.class, "nvim_input", keys).join();
  }

  /** Waits until the current buffer shows this page of so many. */
  public void untilPage(int page, int pages) {
    until(
        "page " + page + " of " + pages,
        () ->
            List.of((long) page, (long) pages)
                .equals(
                    lua(
                        "local s = require('preview').status() return { s.page or 0, s.pages or 0 }")));
  }

  /** Waits until the buffer, or the current one for 0, holds this text. */
  public void untilShown(int bufnr, String text) {
    until("shown: " + text, () -> text(bufnr).contains(text));
  }

  public String text(int bufnr) {
    return lua(
        String.class,
        "return table.concat(vim.api.nvim_buf_get_lines(..., 0, -1, false), '\\n')",
        bufnr);
  }

  /** Writes a file in the working folder, and its folders. */
  public Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Edits a file in the working folder, and gives its buffer. */
  public int edit(String name) {
    return lua(
        Integer.class,
        "vim.cmd('edit ' .. vim.fn.fnameescape(...)) return vim.fn.bufnr()",
        folder.resolve(name));
  }

  public int edit(String name, String text) throws IOException {
    write(name, text);
    return edit(name);
  }

  /** Replaces the current buffer's text, without saving. */
  public void setText(String text) {
    lua("vim.api.nvim_buf_set_lines(0, 0, -1, false, ...)", text.lines().toList());
  }

  public void save(String text) {
    setText(text);
    command("silent write");
  }

  /** Waits until the Lua expression is true. */
  public void until(String expression, Object... args) {
    until(expression, () -> Boolean.TRUE.equals(lua("return not not (" + expression + ")", args)));
  }

  /** Waits for the condition. On a timeout, tells what the editor saw. */
  public void until(String what, Callable<Boolean> condition) {
    until(what, condition, Patience.LIMIT);
  }

  private void until(String what, Callable<Boolean> condition, Duration patience) {
    try {
      soon().pollInSameThread().atMost(patience).until(condition);
    } catch (org.awaitility.core.ConditionTimeoutException e) {
      String seen = isAlive() ? eventNames() + "\n" + notifications() + "\n" + status() : "";
      throw new AssertionError("never: " + what + "\n" + seen + "\n" + log(), e);
    }
  }

  /** Waits until the current buffer is not compiling. Commands and saves show as that at once. */
  public void settle() {
    until("not require('preview').status().compiling");
  }

  /** Gives {@code :Preview} a subcommand, and settles. */
  public void preview(String subcommand) {
    command("Preview " + subcommand);
    settle();
  }

  /**
   * Waits until so many events of a name, such as {@code CompileSuccess}, fired. Gives the last.
   */
  public Event awaitEvent(String name, int count) {
    return awaitEvent(name, count, Patience.LIMIT);
  }

  public Event awaitEvent(String name, int count, Duration patience) {
    until(count + " " + name, () -> events(name).size() >= count, patience);
    return events(name).get(count - 1);
  }

  /** Their names lack the leading "Preview". */
  public List<Event> events() {
    return List.of(lua(Event[].class, "return probe.events"));
  }

  public List<Event> events(String name) {
    String named =
        "local name = ... return vim.tbl_filter(function(event) return event.name == name end, probe.events)";
    return List.of(lua(Event[].class, named, name));
  }

  public List<String> eventNames() {
    return events().stream().map(Event::name).toList();
  }

  public List<String> notifications() {
    return List.of(lua(String[].class, "return probe.notifications"));
  }

  /** What {@code vim.ui.open} was given. */
  public List<String> opened() {
    return List.of(lua(String[].class, "return probe.opened"));
  }

  /** Those of all buffers, by file and line. Files are named relative to the working folder. */
  public List<Diagnostic> diagnostics() {
    return List.of(lua(Diagnostic[].class, "return probe.diagnostics()"));
  }

  @SuppressWarnings("unchecked")
  public Map<String, Object> status() {
    return (Map<String, Object>) lua("return require('preview').status()");
  }

  /** Waits for the page's address. */
  public String url() {
    until("require('preview').status().url");
    return (String) status().get("url");
  }

  /** Waits for a host that has spoken. */
  public ProcessHandle host() {
    until("(require('preview.host').current() or {}).greeted");
    return ProcessHandle.of(lua(Long.class, "return require('preview.host').current().pid"))
        .orElseThrow();
  }

  /** Ends the host and starts no other, which spares the class archive that it makes at the end. */
  public void stopHost() {
    long pid = host().pid();
    lua("local host = require('preview.host') host.start = function() end host.restart()");
    untilGone(pid);
  }

  /** The text of {@code :checkhealth preview}. */
  public String health() {
    command("checkhealth preview");
    String report = text(0);
    command("bwipeout");
    return report;
  }

  /** A terminal may outlast its Neovim, and is ended by {@link #close}. */
  private boolean isAlive() {
    return hasTerminal ? !endpoint.closed().isDone() : process.isAlive();
  }

  public Process process() {
    return process;
  }

  public String log() {
    try {
      Path log = home.resolve("STATE/nvim/preview.log");
      return Files.readString(home.resolve("stderr"), ISO_8859_1)
          + (Files.exists(log) ? Files.readString(log, ISO_8859_1) : "");
    } catch (IOException e) {
      return e.toString();
    }
  }

  /** Quits as a user does, and waits for Neovim and its host. */
  public void quit() {
    List<ProcessHandle> children =
        ProcessHandle.of(pid).stream().flatMap(ProcessHandle::children).toList();
    neovim.send("nvim_input", "<C-\\><C-n>:qall!<CR>");
    until("Neovim quits", () -> !isAlive());
    until("the host ends", () -> children.stream().noneMatch(child -> Pids.runs(child.pid())));
  }

  /** Lets the test provoke errors whose lines contain this text. */
  public void expectError(String text) {
    expectedErrors.add(text);
  }

  /** Quits, and fails the test after an error in a handler or in Lua that it did not expect. */
  @Override
  public void close() throws IOException {
    try {
      String messages = isAlive() ? lua(String.class, "return vim.fn.execute('messages')") : "";
      quit();
      String all = log() + "\n" + messages;
      assertThat(all.lines().filter(ERROR.asPredicate()))
          .as("errors in%n%s", all)
          .allMatch(line -> expectedErrors.stream().anyMatch(line::contains));
    } finally {
      process.destroyForcibly();
      endpoint.close();
      MoreFiles.deleteRecursively(home, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
