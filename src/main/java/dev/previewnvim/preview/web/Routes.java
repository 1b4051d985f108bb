package dev.previewnvim.preview.web;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.render.Assets;
import dev.previewnvim.preview.render.Bounds;
import dev.previewnvim.preview.render.Markup;
import dev.previewnvim.preview.render.MediaTypes;
import dev.previewnvim.preview.render.Urls;
import dev.previewnvim.preview.text.FilePaths;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Answers one request, on a worker. The first segment of a path is one of the {@link Keys}:
 *
 * <pre>
 * /ASSETS/NAME                 a file in the jar
 * /PAGE/DOCUMENT/              the page
 * /PAGE/DOCUMENT/file/PATH     a file of the project, whose scripts do not run
 * /PAGE/DOCUMENT/result/NAME   a copy of a compiler's result, likewise
 * /FRAME/PATH                  the project as an HTML document sees it, with scripts, walled off
 * </pre>
 */
final class Routes {
  private static final String POLICY = "content-security-policy";
  private static final String INERT = "sandbox allow-downloads; script-src 'none'";

  /** Without {@code allow-same-origin}, the document is a stranger to our page and its channel. */
  private static final String WALLED =
      "sandbox allow-scripts allow-forms allow-modals allow-downloads allow-popups"
          + " allow-popups-to-escape-sandbox";

  private static final long MAX_FRAMED_BYTES = 32L << 20;

  private final Site site;
  private final String self;
  private final String range;

  /** Takes our origin as the browser knows it, and the request's {@code Range}. */
  Routes(Site site, String self, String range) {
    this.site = site;
    this.self = self;
    this.range = range;
  }

  Reply answer(String key, String path) throws IOException {
    if (Keys.matches(site.keys().assets(), key)) {
      return Assets.read(path)
          .map(
              bytes ->
                  shared(Reply.of(MediaTypes.of(path), bytes)).with("cache-control", "max-age=600"))
          .orElseGet(Routes::notFound);
    }
    if (Keys.matches(site.keys().page(), key)) {
      return page(Splitter.on('/').limit(3).splitToList(path));
    }
    Optional<Sheet> framed = site.sheetOfFrame(key);
    return framed.isPresent()
        ? shared(frame(framed.get(), "/" + key, path)).with(POLICY, WALLED)
        : Reply.refusal(HttpResponseStatus.FORBIDDEN);
  }

  private Reply page(List<String> path) throws IOException {
    Optional<Sheet> sheet = site.sheet(path.get(0));
    if (path.size() == 2 && path.get(1).isEmpty()) {
      return shell(sheet.map(found -> found.stage.options().theme()).orElse("auto"));
    }
    if (path.size() < 3 || sheet.isEmpty()) {
      return notFound();
    }
    String name = path.get(2);
    String type = MediaTypes.of(name);
    Reply reply =
        switch (path.get(1)) {
          case "file" -> {
            Optional<Path> file = find(sheet.get(), name);
            yield file.isPresent() ? Reply.of(type, file.get(), range) : notFound();
          }
          case "result" ->
              sheet
                  .get()
                  .shown()
                  .file(name)
                  .map(b -> Reply.of(type, b))
                  .orElseGet(Routes::notFound);
          default -> notFound();
        };
    // Browsers do not show a PDF in a sandbox, and give its scripts no origin anyway.
    return type.equals(MediaTypes.PDF) ? reply : reply.with(POLICY, INERT);
  }

  private Reply shell(String theme) {
    String html =
        Assets.text("web/index.html")
            .replace("{assets}", assets())
            .replace("{theme}", Markup.escape(theme));
    // A policy cannot name an IPv6 address.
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

  private Reply frame(Sheet sheet, String project, String name) throws IOException {
    if (sheet.shown().view() instanceof Shown.Frame frame) {
      Bounds bounds = new Bounds(sheet.stage.root());
      String own = bounds.nameOf(frame.file()).orElse(FilePaths.name(frame.file()));
      if (name.isEmpty()) {
        return Reply.redirect(project + "/" + Urls.encode(own));
      }
      if (name.equals(own)) {
        return Reply.html(Framing.prepare(frame.content().html(), project, assets()));
      }
    }
    Optional<Path> file = find(sheet, name.endsWith("/") ? name + "index.html" : name);
    if (file.isEmpty()) {
      return notFound();
    }
    String type = MediaTypes.of(FilePaths.name(file.get()));
    if (type.equals(MediaTypes.HTML) && Files.size(file.get()) <= MAX_FRAMED_BYTES) {
      String html = Framing.decode(Files.readAllBytes(file.get()));
      return Reply.html(Framing.prepare(html, project, assets()));
    }
    if (type.startsWith("text/css") && Files.size(file.get()) <= MAX_FRAMED_BYTES) {
      return Reply.of(type, Framing.prepareCss(Files.readAllBytes(file.get()), project));
    }
    return Reply.of(type, file.get(), range);
  }

  private static Optional<Path> find(Sheet sheet, String name) {
    return new Bounds(sheet.stage.root()).find(name).filter(Files::isRegularFile);
  }

  private String assets() {
    return "/" + site.keys().assets();
  }

  /** A frame's fonts, modules and fetches count as coming from another origin. */
  private static Reply shared(Reply reply) {
    return reply.with("access-control-allow-origin", "null");
  }

  private static Reply notFound() {
    return Reply.refusal(HttpResponseStatus.NOT_FOUND);
  }
}
