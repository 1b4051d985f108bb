package dev.previewnvim.preview.format.markdown.html;

import dev.previewnvim.preview.format.render.Memo;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the local files that a document links to or shows, and says what is wrong with them. */
public final class Links {
  /**
   * What a URL was found to name.
   *
   * @param name from the project's root, or null if the file is not allowed
   * @param url where the page finds it, without a version
   * @param fragment with its {@code #}, or empty
   */
  private record Target(
      Path file, String version, @Nullable String name, String url, String fragment) {
    boolean isMissing() {
      return version.equals(LinkedFiles.MISSING);
    }
  }

  private final Memo<String, Target> targets = new Memo<>();

  public void nextRender() {
    targets.nextRender();
  }

  public boolean isMissing(String url, RenderPass pass) {
    return find(url, pass).isMissing();
  }

  /** The text of an attribute. It changes with a file that is shown, which so is loaded again. */
  public String url(Placeholder.Address address, int blockLine, RenderPass pass) {
    Target target = find(address.url(), pass);
    if (!address.shown()
        && target.file().equals(pass.folder.resolve(FilePaths.name(pass.job.file())))) {
      return target.fragment().isEmpty() ? "#top" : target.fragment();
    }
    if (target.name() != null && !target.version().equals(LinkedFiles.FOLDER)) {
      pass.inputs.add(target.file());
    }
    if (target.isMissing()) {
      complain(address, blockLine, "does not exist", pass);
    } else if (address.shown() && target.name() == null) {
      complain(address, blockLine, pass.files.objection(target.file()), pass);
    }
    if (pass.exporting) {
      return exported(target, address.shown(), pass) + target.fragment();
    }
    return target.url() + (address.shown() ? "?" + target.version() : "") + target.fragment();
  }

  private static void complain(
      Placeholder.Address address, int blockLine, String why, RenderPass pass) {
    String message = Urls.decode(Urls.path(address.url())) + " " + why;
    int line = blockLine + address.line();
    Span span = new Span(pass.job.file(), line, address.column(), line, address.endColumn());
    pass.problems.add(span.problem(Severity.WARNING, message));
  }

  private static String exported(Target target, boolean shown, RenderPass pass) {
    Optional<String> embedded =
        shown ? new LinkedFiles(pass.files).dataUrl(target.file()) : Optional.empty();
    if (shown && target.name() == null) {
      return "";
    }
    return embedded.orElseGet(() -> Urls.encode(slashed(pass.folder.relativize(target.file()))));
  }

  private Target find(String url, RenderPass pass) {
    return targets.get(
        url,
        known -> LinkedFiles.version(known.file()).equals(known.version()),
        key -> locate(url, pass));
  }

  private static Target locate(String url, RenderPass pass) {
    LinkedFiles resources = new LinkedFiles(pass.files);
    Optional<Path> written = resources.locate(pass.folder, url);
    // Wikis and site generators leave the extension out.
    Optional<Path> found =
        written
            .filter(Files::exists)
            .or(() -> resources.locate(pass.folder, Urls.path(url) + ".md").filter(Files::exists))
            .or(() -> written);
    Path file = found.orElse(pass.folder.resolve("-"));
    String version = found.isEmpty() ? LinkedFiles.MISSING : LinkedFiles.version(file);
    String name = pass.files.nameOf(file).orElse(null);
    // With its slashes escaped, a browser leaves the name as it is for the host to refuse.
    String path =
        name == null
            ? Urls.encode(slashed(pass.files.root().relativize(file))).replace("/", "%2F")
            : Urls.encode(name);
    int hash = url.indexOf('#');
    boolean hasFragment = hash >= 0 && !file.toString().endsWith(Urls.decode(url.substring(hash)));
    String fragment =
        hasFragment
            ? "#" + Urls.encode(Urls.decode(url.substring(hash + 1))).replace("%3D", "=")
            : "";
    return new Target(file, version, name, "file/" + path, fragment);
  }

  private static String slashed(Path relative) {
    String name = FilePaths.slashed(relative);
    return name.isEmpty() ? "." : name;
  }
}
