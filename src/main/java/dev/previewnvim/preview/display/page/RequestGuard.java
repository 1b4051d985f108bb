package dev.previewnvim.preview.display.page;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.web.Urls;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Validates each HTTP request of one connection. A valid request is either upgraded to a tab's
 * WebSocket or answered on a worker thread.
 */
final class RequestGuard extends SimpleChannelInboundHandler<HttpObject> {
  private static final Logger LOG = LoggerFactory.getLogger(RequestGuard.class);

  /**
   * The accepted values of the {@code Host} header. Allowing only loopback names defeats DNS
   * rebinding. Any port is accepted, since a forwarded port may have another number.
   */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  private final Pages pages;

  RequestGuard(Pages pages) {
    this.pages = pages;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
    if (!(message instanceof HttpRequest request)) {
      return;
    }
    Optional<HttpResponseStatus> refusal = check(request);
    if (refusal.isPresent()) {
      Reply.refusal(refusal.get()).send(context.channel());
      return;
    }
    String self = "http://" + request.headers().get(HttpHeaderNames.HOST);
    String origin = request.headers().get(HttpHeaderNames.ORIGIN);
    List<String> path = Splitter.on('/').limit(3).splitToList(Urls.path(request.uri()));
    String key = path.get(1);
    String rest = path.size() > 2 ? Urls.decode(path.get(2)) : "";
    boolean forPage = Tokens.matches(pages.tokens().page(), key);
    boolean forChannel =
        forPage && rest.indexOf('/') > 0 && rest.substring(rest.indexOf('/')).equals("/channel");
    // A sandboxed iframe sends the origin "null". Such an iframe may load project files and assets,
    // but no URL that starts with the secret token of our own page.
    boolean originAllowed =
        self.equals(origin) || (origin == null ? !forChannel : !forPage && origin.equals("null"));
    if (!originAllowed) {
      Reply.refusal(HttpResponseStatus.FORBIDDEN).send(context.channel());
    } else if (forChannel) {
      TabSocket.open(context, request, pages, rest.substring(0, rest.indexOf('/')));
    } else {
      Routes routes = new Routes(pages, self, request.headers().get(HttpHeaderNames.RANGE, ""));
      pages.loop.workers().execute(() -> answer(routes, key, rest).send(context.channel()));
    }
  }

  private static Reply answer(Routes routes, String key, String rest) {
    try {
      return routes.answer(key, rest);
    } catch (IOException e) {
      return Reply.refusal(HttpResponseStatus.NOT_FOUND);
    } catch (RuntimeException e) {
      LOG.error("cannot serve {}", rest, e);
      return Reply.refusal(HttpResponseStatus.INTERNAL_SERVER_ERROR);
    }
  }

  private static Optional<HttpResponseStatus> check(HttpRequest request) {
    Throwable fault = request.decoderResult().cause();
    HttpHeaders headers = request.headers();
    if (fault instanceof TooLongHttpLineException) {
      return Optional.of(HttpResponseStatus.REQUEST_URI_TOO_LONG);
    }
    if (fault instanceof TooLongHttpHeaderException) {
      return Optional.of(HttpResponseStatus.REQUEST_HEADER_FIELDS_TOO_LARGE);
    }
    if (fault != null || !request.uri().startsWith("/")) {
      return Optional.of(HttpResponseStatus.BAD_REQUEST);
    }
    if (headers.contains(HttpHeaderNames.TRANSFER_ENCODING)
        || !headers.get(HttpHeaderNames.CONTENT_LENGTH, "0").equals("0")) {
      return Optional.of(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE);
    }
    if (!request.method().equals(HttpMethod.GET)) {
      return Optional.of(HttpResponseStatus.METHOD_NOT_ALLOWED);
    }
    List<String> hosts = headers.getAll(HttpHeaderNames.HOST);
    return hosts.size() == 1 && LOOPBACK.matcher(hosts.get(0)).matches()
        ? Optional.empty()
        : Optional.of(HttpResponseStatus.FORBIDDEN);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    LOG.debug("a connection to the page failed", cause);
    var unused = context.close();
  }
}
