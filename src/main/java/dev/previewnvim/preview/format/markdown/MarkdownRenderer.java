package dev.previewnvim.preview.format.markdown;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.markdown.dialect.Site;
import dev.previewnvim.preview.format.markdown.dialect.Sites;
import dev.previewnvim.preview.format.render.Drawables;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.format.render.RenderedSnippets;
import dev.previewnvim.preview.format.render.Renderer;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Renders Markdown in the dialect of its project, with math and diagrams. After an edit, only the
 * affected part of the text is parsed again.
 */
public final class MarkdownRenderer extends Renderer {
  private @Nullable Site site;
  private @Nullable MarkdownDocument document;

  /**
   * Returns the project's root. For a file outside a repository that belongs to an Obsidian vault
   * or a generated site, that is the folder which holds both the settings and the pages.
   */
  @Override
  protected Path findRoot(Job job) {
    Site found = Sites.find(job.file(), job.project(), dialectOf(job));
    site = found;
    if (found.config == null || job.project().isRepositoryOf(job.file())) {
      return job.project().root();
    }
    return job.project().foldersAbove(job.file(), Integer.MAX_VALUE).stream()
        .map(FilePaths::real)
        .filter(folder -> found.home.startsWith(folder) && found.content.startsWith(folder))
        .findFirst()
        .orElse(job.project().root());
  }

  /** Returns the dialect that the user chose, or else pandoc's for a file of Quarto's. */
  private static String dialectOf(Job job) {
    String choice = job.options().text("dialect");
    return choice.matches("auto|") && FilePaths.extension(job.file()).equals("qmd")
        ? "pandoc"
        : choice;
  }

  @Override
  protected Content render(String source, RenderPass pass) {
    String text = withNewline(source);
    document = MarkdownDocument.of(document, site(pass), text, pass);
    return pass.blocks(Content.Layout.PROSE, document.render(text, pass));
  }

  @Override
  public SnippetConverter snippets() {
    return new RenderedSnippets(this, this::search);
  }

  private Drawables search(String source, RenderPass pass) {
    String text = withNewline(source);
    document = MarkdownDocument.forSnippets(document, site(pass), text, pass);
    return document.search(text, pass);
  }

  private static String withNewline(String source) {
    return source.endsWith("\n") ? source : source + "\n";
  }

  /** Returns the document's site, and records its settings as an input. */
  private Site site(RenderPass pass) {
    Site found = requireNonNull(site);
    Optional.ofNullable(found.config).ifPresent(pass.inputs::add);
    return found;
  }

  @Override
  protected void forget() {
    document = null;
  }
}
