package dev.previewnvim.rpc;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.AbstractChannel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelMetadata;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelConfig;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * A Netty channel over a blocking input and output stream. Each stream has its own thread, so the
 * event loop never blocks.
 */
final class StreamChannel extends AbstractChannel {
  private static final ChannelMetadata METADATA = new ChannelMetadata(false);

  private final InputStream in;
  private final OutputStream out;
  private final ChannelConfig config = new DefaultChannelConfig(this).setAutoRead(false);
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("rpc-write", true));
  private volatile boolean open = true;
  private boolean reading;

  StreamChannel(InputStream in, OutputStream out) {
    super(null);
    this.in = in;
    this.out = out;
  }

  @Override
  protected void doBeginRead() {
    if (!reading) {
      reading = true;
      new DefaultThreadFactory("rpc-read", true).newThread(this::pump).start();
    }
  }

  private void pump() {
    byte[] chunk = new byte[64 << 10];
    try {
      for (int length = in.read(chunk); length >= 0 && open; length = in.read(chunk)) {
        pipeline().fireChannelRead(Unpooled.copiedBuffer(chunk, 0, length));
      }
    } catch (IOException e) {
      pipeline().fireExceptionCaught(e);
    }
    var unused = close();
  }

  @Override
  protected void doWrite(ChannelOutboundBuffer queue) {
    while (queue.current() instanceof ByteBuf buffer) {
      byte[] bytes = ByteBufUtil.getBytes(buffer);
      queue.remove();
      writer.execute(() -> deliver(bytes));
    }
  }

  private void deliver(byte[] bytes) {
    try {
      out.write(bytes);
      out.flush();
    } catch (IOException e) {
      // The peer is gone.
      var unused = close();
    }
  }

  @Override
  protected void doClose() {
    open = false;
    writer.execute(
        () -> {
          try {
            out.close();
          } catch (IOException e) {
            // The peer has already closed its end.
          }
        });
    writer.shutdown();
  }

  @Override
  protected AbstractUnsafe newUnsafe() {
    return new AbstractUnsafe() {
      @Override
      public void connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) {
        promise.tryFailure(new UnsupportedOperationException());
      }
    };
  }

  @Override
  protected void doBind(SocketAddress address) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected void doDisconnect() {
    doClose();
  }

  @Override
  protected boolean isCompatible(EventLoop loop) {
    return true;
  }

  @Override
  protected @Nullable SocketAddress localAddress0() {
    return null;
  }

  @Override
  protected @Nullable SocketAddress remoteAddress0() {
    return null;
  }

  @Override
  public ChannelConfig config() {
    return config;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public boolean isActive() {
    return open;
  }

  @Override
  public ChannelMetadata metadata() {
    return METADATA;
  }
}
