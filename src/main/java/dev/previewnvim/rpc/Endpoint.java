package dev.previewnvim.rpc;

import com.google.common.base.Throwables;
import dev.previewnvim.rpc.Message.Notification;
import dev.previewnvim.rpc.Message.Request;
import dev.previewnvim.rpc.Message.Response;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One end of a msgpack-rpc channel. Any thread may call its methods. The returned futures complete
 * on the channel's Netty event loop.
 */
public final class Endpoint {
  private static final Logger LOG = LoggerFactory.getLogger(Endpoint.class);

  private final Channel channel;
  private final Map<Long, CompletableFuture<@Nullable Object>> pending = new ConcurrentHashMap<>();
  private final AtomicInteger ids = new AtomicInteger();
  private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();
  private final Replies replies = new Replies(this::write, this::roundTrip);
  private volatile @Nullable Notification barrier;

  /** Wraps {@code channel}, which must be registered with an event loop but not yet reading. */
  public Endpoint(Channel channel) {
    this.channel = channel;
  }

  /** Starts reading the channel, and passes the peer's calls to {@code receiver}. */
  public void start(Receiver receiver) {
    channel.pipeline().addLast(new FrameDecoder(), new Reader(receiver));
    channel.closeFuture().addListener(ignored -> end(null));
    channel.config().setAutoRead(true);
  }

  /**
   * Sets the call that {@link Replies} sends before a reply, to learn that the peer has received
   * our earlier calls. The call must have no side effects, and the peer must serve it in order with
   * our other calls.
   */
  public void useBarrier(String method, List<?> params) {
    barrier = new Notification(method, params);
  }

  /**
   * Sends a request. The future fails with an {@link RpcException} if the peer replies with an
   * error or the channel closes.
   */
  public CompletableFuture<@Nullable Object> request(String method, List<?> params) {
    long id = nextId();
    byte[] frame = Messages.encode(new Request(id, method, params));
    CompletableFuture<@Nullable Object> answer = expect(id);
    channel.eventLoop().execute(() -> replies.call(frame));
    return answer;
  }

  public void send(String method, List<?> params) {
    byte[] frame = Messages.encode(new Notification(method, params));
    channel.eventLoop().execute(() -> replies.call(frame));
  }

  /**
   * Returns a future that completes when the channel has closed. It completes exceptionally if the
   * peer broke the protocol.
   */
  public CompletableFuture<@Nullable Void> closed() {
    return closed;
  }

  public void close() {
    channel.close().addListener(ignored -> end(null));
  }

  private long nextId() {
    return Integer.toUnsignedLong(ids.incrementAndGet());
  }

  private CompletableFuture<@Nullable Object> expect(long id) {
    CompletableFuture<@Nullable Object> answer = new CompletableFuture<>();
    pending.put(id, answer);
    if (closed.isDone()) {
      failPending();
    }
    return answer;
  }

  private void roundTrip(Runnable then) {
    Notification call = barrier;
    if (call == null) {
      then.run();
      return;
    }
    long id = nextId();
    var unused = expect(id).whenComplete((result, error) -> then.run());
    write(Messages.encode(new Request(id, call.method(), call.params())));
  }

  private void write(byte[] frame) {
    channel
        .writeAndFlush(Unpooled.wrappedBuffer(frame))
        .addListener(
            written -> {
              if (!written.isSuccess()) {
                close();
              }
            });
  }

  private void end(@Nullable Throwable fault) {
    if (fault == null) {
      closed.complete(null);
    } else {
      closed.completeExceptionally(fault);
    }
    failPending();
  }

  private void failPending() {
    for (Long id : List.copyOf(pending.keySet())) {
      CompletableFuture<?> answer = pending.remove(id);
      if (answer != null) {
        answer.completeExceptionally(new RpcException("the channel is closed"));
      }
    }
  }

  /**
   * Returns the message of an RPC error, which is either {@code [type, message]} or the bare
   * message.
   */
  public static String messageOf(Object error) {
    return String.valueOf(error instanceof List<?> pair && pair.size() == 2 ? pair.get(1) : error);
  }

  private final class Reader extends SimpleChannelInboundHandler<byte[]> {
    private final Receiver receiver;

    Reader(Receiver receiver) {
      super(byte[].class);
      this.receiver = receiver;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, byte[] frame) {
      Message message = Messages.decode(frame);
      if (message instanceof Request request) {
        serve(request);
      } else if (message instanceof Response response) {
        settle(response);
      } else if (message instanceof Notification notification) {
        try {
          receiver.notification(notification.method(), notification.params());
        } catch (RuntimeException e) {
          LOG.error("{} failed", notification.method(), e);
        }
      }
    }

    private void serve(Request request) {
      long id = request.id();
      replies.requested(id);
      var unused =
          CompletableFuture.completedFuture(request)
              .thenCompose(call -> receiver.request(call.method(), call.params()))
              .thenApply(result -> Messages.encode(new Response(id, null, result)))
              .exceptionally(error -> Messages.encode(new Response(id, replyTo(error), null)))
              .thenAcceptAsync(frame -> replies.answered(id, frame), channel.eventLoop());
    }

    private List<?> replyTo(Throwable error) {
      Throwable cause = Throwables.getRootCause(error);
      return List.of(0, cause instanceof RpcException ? "" + cause.getMessage() : cause.toString());
    }

    private void settle(Response response) {
      CompletableFuture<@Nullable Object> answer = pending.remove(response.id());
      if (answer == null) {
        LOG.warn("an answer to no request: {}", response.id());
      } else if (response.error() != null) {
        answer.completeExceptionally(new RpcException(messageOf(response.error())));
      } else {
        answer.complete(response.result());
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable error) {
      // Close the channel: nothing marks where the next message starts, so reading cannot resume
      // after an error.
      end(error instanceof IOException ? null : Throwables.getRootCause(error));
      close();
    }
  }
}
