package dev.previewnvim.preview.display.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketHandshakeException;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The WebSocket of one {@link Tab}. It converts messages to and from JSON, and passes them between
 * the server's thread and the event loop.
 */
final class TabSocket extends SimpleChannelInboundHandler<WebSocketFrame>
    implements Tab.Connection {
  private static final Logger LOG = LoggerFactory.getLogger(TabSocket.class);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_MESSAGE_BYTES = 1 << 20;

  private final Pages pages;
  private final Channel channel;
  private final Tab tab;

  private TabSocket(Pages pages, Channel channel, String document) {
    this.pages = pages;
    this.channel = channel;
    this.tab = new Tab(pages, this, document);
  }

  /**
   * Upgrades a connection to a WebSocket, after its request has passed the {@link RequestGuard}.
   */
  static void open(
      ChannelHandlerContext context, HttpRequest request, Pages pages, String document) {
    FullHttpRequest whole =
        new DefaultFullHttpRequest(request.protocolVersion(), request.method(), request.uri());
    whole.headers().set(request.headers());
    TabSocket socket = new TabSocket(pages, context.channel(), document);
    try {
      new WebSocketServerHandshaker13(request.uri(), null, false, MAX_MESSAGE_BYTES)
          .handshake(context.channel(), whole)
          .addListener(
              (ChannelFutureListener)
                  done -> {
                    if (done.isSuccess()) {
                      context
                          .pipeline()
                          .addLast(new WebSocketFrameAggregator(MAX_MESSAGE_BYTES), socket);
                      socket.start();
                    }
                  });
    } catch (WebSocketHandshakeException e) {
      Reply.refusal(HttpResponseStatus.BAD_REQUEST).send(context.channel());
    }
  }

  private void start() {
    pages.loop.execute(() -> pages.connect(tab));
    channel.closeFuture().addListener(done -> pages.loop.execute(() -> pages.disconnect(tab)));
  }

  @Override
  public boolean isReady() {
    return channel.isWritable();
  }

  @Override
  public void send(Map<String, Object> message) {
    try {
      channel
          .eventLoop()
          .execute(() -> write(new TextWebSocketFrame(Unpooled.wrappedBuffer(encode(message)))));
    } catch (RejectedExecutionException serverClosed) {
      // The server has shut down, which has closed this tab's connection too.
    }
  }

  private static byte[] encode(Map<String, Object> message) {
    try {
      return JSON.writeValueAsBytes(message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(WebSocketFrame frame) {
    channel.writeAndFlush(frame).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame)
      throws IOException {
    if (frame instanceof TextWebSocketFrame text) {
      JsonNode request = JSON.readTree(text.text());
      pages.loop.execute(() -> tab.receive(request));
    } else if (frame instanceof PingWebSocketFrame) {
      write(new PongWebSocketFrame(frame.content().retain()));
    } else if (frame instanceof CloseWebSocketFrame) {
      context.writeAndFlush(frame.retain()).addListener(ChannelFutureListener.CLOSE);
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (channel.isWritable()) {
      pages.loop.execute(tab::update);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    LOG.debug("a tab's channel failed", cause);
    var unused = context.close();
  }
}
