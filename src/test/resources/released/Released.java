import com.google.inject.AbstractModule;
import dev.previewnvim.api.Autocmd;
import dev.previewnvim.api.Command;
import dev.previewnvim.api.Function;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.api.Range;
import dev.previewnvim.api.Request;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.LoggerFactory;

/** A plugin that uses everything that doc/plugins.md promises. */
public class Released implements AutoCloseable {
  public static class Bindings extends AbstractModule {
    @Override
    protected void configure() {
      bind(CharSequence.class).toInstance("bound");
    }
  }

  public record Target(String outputFile) {}

  private final Neovim neovim;
  private final ScheduledExecutorService thread;
  private final CharSequence bound;
  private volatile Target target;

  @Inject
  Released(Neovim neovim, ScheduledExecutorService thread, CharSequence bound) {
    this.neovim = neovim;
    this.thread = thread;
    this.bound = bound;
    LoggerFactory.getLogger(Released.class).info("loaded");
  }

  @Command(name = "Released", nargs = "*", range = "%", bang = true, bar = true, eval = "7")
  void command(List<String> words, Range range, boolean bang, int value) {
    String seen = "%s %d-%d %s %d".formatted(words, range.first(), range.last(), bang, value);
    neovim.send("nvim_set_var", "command", seen);
  }

  @Autocmd(event = "User", pattern = "Released", eval = "8")
  void autocmd(int value) {
    neovim.call(Object.class, "nvim_set_var", "autocmd", value).join();
  }

  @Function(name = "Released", eval = "9")
  CompletableFuture<String> function(List<String> arguments, int value) {
    return CompletableFuture.supplyAsync(() -> bound + " " + arguments + " " + value, thread);
  }

  @Request(name = "released.keep")
  Target keep(Target given) {
    target = given;
    return given;
  }

  @Override
  public void close() throws IOException {
    Files.createFile(Path.of(target.outputFile()));
  }
}
