import dev.previewnvim.api.Command;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.api.Request;
import jakarta.inject.Inject;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/** Does all that a plugin should not, and what is hard on the channel. */
public final class Awkward {
  private final Neovim neovim;

  @Inject
  Awkward(Neovim neovim) {
    this.neovim = neovim;
  }

  @Request(name = "awkward.throw")
  void fail() {
    throw new IllegalStateException("on purpose");
  }

  @Request(name = "awkward.echo")
  Object echo(Object value) {
    return value;
  }

  /** Asks Neovim to ask again, so many times. */
  @Request(name = "awkward.nest")
  long nest(long channel, long depth) {
    return depth == 0 ? 0 : 1 + askAgain(channel, depth - 1).join();
  }

  /** Has its answer ready while Neovim is still on its way to a nested request. */
  @Request(name = "awkward.hasty")
  String hasty(long channel) {
    askAgain(channel, 2);
    return "first";
  }

  private CompletableFuture<Long> askAgain(long channel, long depth) {
    List<Object> args = List.of(channel, "awkward.nest", channel, depth);
    return neovim.call(Long.class, "nvim_call_function", "rpcrequest", args);
  }

  @Command(name = "AwkwardFail", nargs = "1", complete = "file")
  void failLater(List<String> words) {
    neovim.send("nvim_no_such_function");
    System.out.println("not for the channel");
    throw new IllegalStateException(words.get(0));
  }

  @Command(name = "AwkwardHang")
  void hang() throws InterruptedException {
    new CountDownLatch(1).await();
  }

  /** Cannot be made. */
  public static final class Stillborn {
    public Stillborn() {
      throw new IllegalStateException("in the constructor");
    }

    @Command(name = "Stillborn")
    void run() {}
  }
}
