package dev.previewnvim.rpc;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Takes the peer's calls in their order. It is called on the event loop, and must not block. */
public interface Receiver {
  /** The answer; an exception, thrown or in the future, becomes an error reply. */
  CompletableFuture<?> request(String method, List<?> params);

  void notification(String method, List<?> params);
}
