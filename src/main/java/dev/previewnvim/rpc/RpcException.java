package dev.previewnvim.rpc;

/** Thrown when the peer answers with an error, breaks the protocol, or has disconnected. */
public final class RpcException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RpcException(String message) {
    super(message);
  }
}
