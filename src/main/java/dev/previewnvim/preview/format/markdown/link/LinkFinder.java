package dev.previewnvim.preview.format.markdown.link;

import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.markdown.dialect.Site;
import dev.previewnvim.preview.format.render.Memo;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the files that a document's links name, by the rules of its site. */
public final class LinkFinder {
  private final Site site;
  private final Memo<String, LinkTarget> targets = new Memo<>();
  private @Nullable Vault vault;
  private boolean vaultIsFresh;

  public LinkFinder(Site site) {
    this.site = site;
  }

  public void nextRender() {
    targets.nextRender();
    vaultIsFresh = false;
  }

  /** Returns the target of a URL that is written in the file {@code from}. */
  public LinkTarget byUrl(String url, boolean shown, Path from, RenderPass pass) {
    return cached(
        (shown ? "!" : " ") + url,
        from,
        pass,
        () -> {
          LinkedFiles files = new LinkedFiles(pass.files);
          Optional<Path> found =
              SiteRules.find(url, from, site, files)
                  .or(
                      () ->
                          site.dialect == Dialect.OBSIDIAN
                              ? inVault(Urls.decode(Urls.path(url)), from, pass)
                              : Optional.empty());
          Path written = files.locate(FilePaths.folder(from), url).orElse(pass.folder.resolve("-"));
          return LinkTarget.of(
              found.orElse(written),
              found.isPresent(),
              found.isEmpty() && SiteRules.isBroken(url, shown, written, site),
              pass);
        });
  }

  /**
   * Returns the target of a wiki link in the file {@code from}. If the linked note is missing, two
   * paths are watched for its creation: one beside {@code from}, and one in the vault's root
   * folder.
   */
  public LinkTarget byName(String name, Path from, RenderPass pass) {
    LinkTarget target =
        cached(
            "[" + name,
            from,
            pass,
            () -> {
              Optional<Path> found = name.isEmpty() ? Optional.of(from) : inVault(name, from, pass);
              Path expected =
                  FilePaths.resolve(
                          FilePaths.folder(from),
                          "./" + name + (name.matches(".*\\.\\w{2,4}") ? "" : ".md"))
                      .orElse(pass.folder.resolve("-"));
              return LinkTarget.of(
                  found.orElse(expected), found.isPresent(), found.isEmpty(), pass);
            });
    if (target.isMissing()) {
      pass.inputs.add(site.home.resolve(FilePaths.name(target.file())));
    }
    return target;
  }

  private LinkTarget cached(String link, Path from, RenderPass pass, Supplier<LinkTarget> search) {
    LinkTarget target =
        targets.get(
            link + "\n" + from,
            known ->
                pass.skipsDiskChecks
                    || (site.dialect == Dialect.GITHUB
                        && LinkedFiles.version(known.file()).equals(known.version())),
            key -> search.get());
    if (target.name() != null
        && !target.version().equals(LinkedFiles.FOLDER)
        && !target.file().equals(from)) {
      pass.inputs.add(target.file());
    }
    return target;
  }

  private Optional<Path> inVault(String name, Path from, RenderPass pass) {
    Vault files = vault == null ? Vault.at(site.home) : vault;
    vault = files;
    Optional<Path> found =
        pass.skipsDiskChecks
            ? files.find(name, FilePaths.folder(from)).filter(Files::exists)
            : Optional.empty();
    if (found.isEmpty() && !vaultIsFresh) {
      vaultIsFresh = true;
      files.refresh();
    }
    return found
        .or(() -> files.find(name, FilePaths.folder(from)))
        // The vault's index does not follow symbolic links to folders, so try the path itself.
        .or(
            () ->
                FilePaths.firstFile(List.of(site.home), List.of("./" + name + ".md", "./" + name)));
  }
}
