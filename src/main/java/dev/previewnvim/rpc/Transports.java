package dev.previewnvim.rpc;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultEventLoop;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDomainSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Creates endpoints for the supported kinds of connection. The caller must start the endpoint. */
public final class Transports {
  private Transports() {}

  public static Endpoint streams(InputStream in, OutputStream out) {
    Channel channel = new StreamChannel(in, out);
    var unused =
        new DefaultEventLoop(new DefaultThreadFactory("rpc", true))
            .register(channel)
            .syncUninterruptibly();
    return new Endpoint(channel);
  }

  /**
   * Connects to {@code address}, which is {@code host:port} or the path of a Unix socket or a
   * Windows named pipe.
   */
  public static Endpoint connect(String address) throws IOException {
    if (NamedPipe.isAddress(address)) {
      NamedPipe pipe = new NamedPipe(address);
      return streams(pipe.input(), pipe.output());
    }
    Matcher tcp = Pattern.compile("\\[?([^/\\\\\\]]+)]?:(\\d{1,5})").matcher(address);
    SocketAddress remote;
    try {
      remote =
          tcp.matches()
              ? new InetSocketAddress(tcp.group(1), Integer.parseInt(tcp.group(2)))
              : UnixDomainSocketAddress.of(address);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    ChannelFuture connection =
        new Bootstrap()
            .group(
                new MultiThreadIoEventLoopGroup(
                    1, new DefaultThreadFactory("rpc", true), NioIoHandler.newFactory()))
            .channel(tcp.matches() ? NioSocketChannel.class : NioDomainSocketChannel.class)
            .option(ChannelOption.AUTO_READ, false)
            .handler(new ChannelInboundHandlerAdapter())
            .connect(remote)
            .awaitUninterruptibly();
    if (!connection.isSuccess()) {
      throw new IOException(connection.cause().getMessage(), connection.cause());
    }
    return new Endpoint(connection.channel());
  }
}
