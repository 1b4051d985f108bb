package dev.previewnvim.preview.display.page;

import com.google.common.net.InetAddresses;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.stream.ChunkedWriteHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * The page's HTTP server. It listens only on loopback, and runs on one thread that never blocks.
 */
final class Server {
  private static final int MAX_REQUEST_LINE = 16 << 10;

  /**
   * The size limit for headers. It is high because a browser also sends us the cookies of every
   * other server on this machine.
   */
  private static final int MAX_HEADERS = 64 << 10;

  private final Pages pages;
  private final EventLoopGroup thread =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("page", true), NioIoHandler.newFactory());
  private final Map<Integer, Integer> ports = new HashMap<>();

  Server(Pages pages) {
    this.pages = pages;
  }

  /**
   * Starts to listen if necessary, and returns the port in use. Blocks.
   *
   * @param wanted the value of {@code options.port}, where 0 leaves the choice to the server
   */
  int listen(int wanted) throws IOException {
    Integer known = ports.get(wanted);
    if (known != null) {
      return known;
    }
    ChannelFuture bound = bind(wanted == 0 ? pages.tokens().port() : wanted);
    if (!bound.isSuccess() && wanted == 0) {
      bound = bind(0);
    }
    if (!bound.isSuccess()) {
      throw new IOException(
          "the page cannot use port "
              + wanted
              + " ("
              + bound.cause().getMessage()
              + "): free it, or change options.port");
    }
    int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
    ports.put(wanted, port);
    return port;
  }

  private ChannelFuture bind(int port) {
    return new ServerBootstrap()
        .group(thread)
        .channel(NioServerSocketChannel.class)
        // Use the unpooled allocator, since a pooled one would reserve megabytes for only a few
        // small messages.
        .childOption(ChannelOption.ALLOCATOR, UnpooledByteBufAllocator.DEFAULT)
        .childHandler(
            new ChannelInitializer<SocketChannel>() {
              @Override
              protected void initChannel(SocketChannel channel) {
                HttpDecoderConfig limits =
                    new HttpDecoderConfig()
                        .setMaxInitialLineLength(MAX_REQUEST_LINE)
                        .setMaxHeaderSize(MAX_HEADERS);
                channel
                    .pipeline()
                    .addLast(
                        new HttpServerCodec(limits),
                        new ChunkedWriteHandler(),
                        new RequestGuard(pages));
              }
            })
        .bind(InetAddresses.forString("127.0.0.1"), port)
        .awaitUninterruptibly();
  }

  void close() {
    var unused = thread.shutdownGracefully(0, 1, TimeUnit.SECONDS);
  }
}
