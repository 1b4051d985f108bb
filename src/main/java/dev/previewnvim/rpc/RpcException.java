package dev.previewnvim.rpc;

/** The peer answered with an error, broke the protocol, or is gone. */
public final class RpcException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RpcException(String message) {
    super(message);
  }
}
