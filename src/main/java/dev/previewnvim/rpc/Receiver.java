package dev.previewnvim.rpc;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Receives the peer's calls in order. Its methods run on the channel's event loop, and must not
 * block.
 */
public interface Receiver {
  /**
   * Handles a request and returns its result. An exception, whether thrown or in the future, is
   * sent as an error reply.
   */
  CompletableFuture<?> request(String method, List<?> params);

  void notification(String method, List<?> params);
}
