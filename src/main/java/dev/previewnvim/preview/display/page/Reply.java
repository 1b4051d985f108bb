package dev.previewnvim.preview.display.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.system.Disk;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.stream.ChunkedStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP response. An instance can be sent only once. */
final class Reply {
  private static final int CHUNK_BYTES = 64 << 10;
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,18})-(\\d{0,18})");

  private final HttpResponse head;
  private final ChunkedStream body;

  private Reply(HttpResponseStatus status, String type, long length, ChunkedStream body) {
    this.head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, status);
    this.body = body;
    head.headers()
        .set("content-type", type)
        .set("content-length", length)
        .set("cache-control", "no-store")
        .set("x-content-type-options", "nosniff")
        // Our URLs contain secret tokens, which must not leak through the Referer header.
        .set("referrer-policy", "no-referrer");
  }

  private static Reply of(HttpResponseStatus status, String type, byte[] content) {
    ChunkedStream body = new ChunkedStream(new ByteArrayInputStream(content), CHUNK_BYTES);
    return new Reply(status, type, content.length, body);
  }

  static Reply of(String type, byte[] content) {
    return of(HttpResponseStatus.OK, type, content);
  }

  /**
   * Returns a response with the whole file, or with the part that the {@code Range} header {@code
   * range} asks for. Media players send that header when they seek.
   */
  static Reply of(String type, Path file, String range) throws IOException {
    long size = Files.size(file);
    Matcher part = RANGE.matcher(range);
    if (part.matches()) {
      long from = Long.parseLong(part.group(1));
      long to =
          part.group(2).isEmpty() ? size - 1 : Math.min(size - 1, Long.parseLong(part.group(2)));
      if (from <= to) {
        long length = to - from + 1;
        return new Reply(
                HttpResponseStatus.PARTIAL_CONTENT, type, length, bodyOf(file, from, length))
            .with("content-range", "bytes " + from + "-" + to + "/" + size);
      }
    }
    return new Reply(HttpResponseStatus.OK, type, size, bodyOf(file, 0, size));
  }

  private static ChunkedStream bodyOf(Path file, long from, long length) throws IOException {
    InputStream in = Disk.open(file);
    var unused = in.skip(from);
    return new ChunkedStream(ByteStreams.limit(in, length), CHUNK_BYTES);
  }

  static Reply html(String html) {
    return of("text/html; charset=utf-8", html.getBytes(UTF_8));
  }

  static Reply redirect(String location) {
    return of(HttpResponseStatus.FOUND, "text/plain", new byte[0]).with("location", location);
  }

  /**
   * Returns an error response. It also closes the connection, so that the rest of a bad request is
   * never read.
   */
  static Reply refusal(HttpResponseStatus status) {
    return of(status, "text/plain", (status + "\n").getBytes(UTF_8)).with("connection", "close");
  }

  @CanIgnoreReturnValue
  Reply with(String header, String value) {
    head.headers().set(header, value);
    return this;
  }

  void send(Channel channel) {
    boolean last = head.headers().contains("connection");
    channel
        .eventLoop()
        .execute(
            () -> {
              channel.write(head).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
              channel.write(body).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
              channel
                  .writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT)
                  .addListener(
                      last ? ChannelFutureListener.CLOSE : ChannelFutureListener.CLOSE_ON_FAILURE);
            });
  }
}
