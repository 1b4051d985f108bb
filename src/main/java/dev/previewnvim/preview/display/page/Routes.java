package dev.previewnvim.preview.display.page;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.source.ProjectFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Assets;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Answers one HTTP request, on a worker thread. A path starts with one of the {@link Tokens}:
 *
 * <pre>
 * /ASSETS/NAME                 a file in the jar
 * /PAGE/DOCUMENT/              the page
 * /PAGE/DOCUMENT/file/PATH     a file of the project, whose scripts do not run
 * /PAGE/DOCUMENT/result/NAME   a copy of a compiler's output, whose scripts do not run
 * /FRAME/PATH                  a project file for a framed HTML document; scripts run sandboxed
 * </pre>
 *
 * @param self this server's origin, as the browser addresses it
 * @param range the request's {@code Range} header, or an empty string
 */
record Routes(Pages pages, String self, String range) {
  private static final String POLICY = "content-security-policy";
  private static final String NO_SCRIPTS = "sandbox allow-downloads; script-src 'none'";

  /**
   * The content security policy for HTML documents that are shown in an iframe. It omits {@code
   * allow-same-origin}, so that their scripts can reach neither our page nor its WebSocket.
   */
  private static final String FRAME_SANDBOX =
      "sandbox allow-scripts allow-forms allow-modals allow-downloads allow-popups"
          + " allow-popups-to-escape-sandbox";

  private static final long MAX_FRAMED_BYTES = 32L << 20;

  Reply answer(String key, String path) throws IOException {
    if (Tokens.matches(pages.tokens().assets(), key)) {
      return Assets.read(path)
          .map(
              bytes ->
                  withCors(Reply.of(MediaTypes.of(path), bytes))
                      .with("cache-control", "max-age=600"))
          .orElseGet(Routes::notFound);
    }
    if (Tokens.matches(pages.tokens().page(), key)) {
      return page(Splitter.on('/').limit(3).splitToList(path));
    }
    Optional<PageDisplay> framed = pages.displayOfFrame(key);
    return framed.isPresent()
        ? withCors(frame(framed.get(), "/" + key, path)).with(POLICY, FRAME_SANDBOX)
        : Reply.refusal(HttpResponseStatus.FORBIDDEN);
  }

  private Reply page(List<String> path) throws IOException {
    Optional<PageDisplay> display = pages.display(path.get(0));
    if (path.size() == 2 && path.get(1).isEmpty()) {
      return shell(display.map(found -> found.context.options().theme()).orElse("auto"));
    }
    if (path.size() < 3 || display.isEmpty()) {
      return notFound();
    }
    String name = path.get(2);
    String type = MediaTypes.of(name);
    Reply reply =
        switch (path.get(1)) {
          case "file" -> {
            Optional<Path> file = display.get().files().find(name).filter(Files::isRegularFile);
            yield file.isPresent() ? Reply.of(type, file.get(), range) : notFound();
          }
          case "result" ->
              display
                  .get()
                  .shown()
                  .file(name)
                  .map(b -> Reply.of(type, b))
                  .orElseGet(Routes::notFound);
          default -> notFound();
        };
    // A PDF is served without the sandbox policy, since browsers do not show a sandboxed PDF. This
    // is safe because a PDF's scripts never run with our origin.
    return type.equals(MediaTypes.PDF) ? reply : reply.with(POLICY, NO_SCRIPTS);
  }

  private Reply shell(String theme) {
    String html =
        Assets.text("web/index.html")
            .replace("{assets}", assets())
            .replace("{theme}", Markup.escape(theme));
    // A content security policy cannot name an IPv6 address, so use 'self' if the server's address
    // is IPv6.
    String ours = self.contains("[") ? "'self'" : self + assets() + "/";
    String policy =
        String.join(
            "; ",
            "default-src 'none'",
            "script-src " + ours + " 'wasm-unsafe-eval'",
            "worker-src " + ours + " blob:",
            "style-src * data: 'unsafe-inline'",
            "font-src * data:",
            "img-src * data: blob:",
            "media-src * data:",
            "connect-src 'self' data: blob: " + self.replace("http:", "ws:"),
            "frame-src 'self'",
            "base-uri 'none'",
            "form-action 'none'");
    return Reply.html(html).with(POLICY, policy);
  }

  private Reply frame(PageDisplay display, String project, String name) throws IOException {
    ProjectFiles allowed = display.files();
    Path document = display.context.main();
    boolean isCompiled = false;
    if (display.shown().view() instanceof PageState.Frame frame) {
      isCompiled = !frame.file().equals(document);
      document = frame.file();
      String own = allowed.nameOf(document).orElse(FilePaths.name(document));
      if (name.isEmpty()) {
        return Reply.redirect(project + "/" + Urls.encode(own));
      }
      if (name.equals(own)) {
        return Reply.html(
            FramedHtml.prepare(frame.content().html(), project, assets(), isCompiled));
      }
    }
    String wanted = name.endsWith("/") ? name + "index.html" : name;
    Optional<Path> file =
        allowed
            .findForScripts(wanted, document, display.context.env())
            .filter(Files::isRegularFile);
    if (file.isEmpty()) {
      if (allowed.find(wanted).filter(Files::isRegularFile).isPresent()
          && !display.toldOfWithheldFile.getAndSet(true)) {
        display.context.warn(wanted + " " + ProjectFiles.reasonWithheld(document));
      }
      return notFound();
    }
    String type = MediaTypes.of(FilePaths.name(file.get()));
    if (type.equals(MediaTypes.HTML) && Files.size(file.get()) <= MAX_FRAMED_BYTES) {
      String html = Markup.decode(Disk.readAll(file.get()));
      return Reply.html(FramedHtml.prepare(html, project, assets(), isCompiled));
    }
    if (type.startsWith("text/css") && Files.size(file.get()) <= MAX_FRAMED_BYTES) {
      return Reply.of(type, FramedHtml.prepareCss(Disk.readAll(file.get()), project));
    }
    return Reply.of(type, file.get(), range);
  }

  private String assets() {
    return "/" + pages.tokens().assets();
  }

  /**
   * Adds the CORS header that a sandboxed frame needs, since its requests for fonts, modules and
   * data count as cross-origin.
   */
  private static Reply withCors(Reply reply) {
    return reply.with("access-control-allow-origin", "null");
  }

  private static Reply notFound() {
    return Reply.refusal(HttpResponseStatus.NOT_FOUND);
  }
}
