package dev.previewnvim.preview.format.markdown.cite;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.syntax.inline.Citation;
import dev.previewnvim.preview.format.render.Memo;
import dev.previewnvim.preview.format.render.PartTexts;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.web.Markup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A document's bibliographies and citations. The citations are formatted again only when they, a
 * bibliography or the style changes.
 */
public final class Citations {
  /**
   * Matches the cross-reference labels of pandoc-crossref and Quarto, which are not citation keys.
   */
  private static final Pattern LABEL =
      Pattern.compile("(?i)(?:fig|tbl|sec|eq|lst|thm|lem|def|app)[:-].*");

  private static final Pattern NOT_CITED = Pattern.compile("@([^\\s,;\\]]++)");

  private final PartTexts texts = new PartTexts();
  private final Memo<List<Object>, Object> parsed = new Memo<>();
  private final List<Library> libraries = new ArrayList<>();
  private final IdentityHashMap<Citation, String> shown = new IdentityHashMap<>();

  /**
   * Whether every bibliography could be read. A citation with an unknown key is reported only then,
   * since the key might otherwise be in the unread file.
   */
  private boolean isComplete;

  private List<Object> formattedKey = List.of();
  private Formatted formatted = new Formatted(List.of(), "");
  private String failure = "";

  /**
   * Loads the bibliographies and formats the citations for one render.
   *
   * @param frontMatter the YAML at the top of the document
   * @param all the document's citations, in order
   */
  public void prepare(String frontMatter, List<Citation> all, RenderPass pass) {
    texts.nextRender();
    parsed.nextRender();
    libraries.clear();
    shown.clear();
    isComplete = true;
    JsonNode metadata =
        load(
                "the front matter",
                frontMatter,
                pass,
                JsonNode.class,
                List.of(frontMatter),
                () -> Library.yaml(frontMatter))
            .orElse(MissingNode.getInstance());
    if (metadata.path("references").isArray()) {
      load(
              "references",
              frontMatter,
              pass,
              Library.class,
              List.of(frontMatter, "references"),
              () -> new Library(frontMatter, "yaml"))
          .ifPresent(libraries::add);
    }
    JsonNode names = metadata.path("bibliography");
    for (JsonNode name : names.isTextual() && !names.asText().isEmpty() ? List.of(names) : names) {
      Optional<SourceText> text = read(name.asText(), pass);
      String extension =
          Ascii.toLowerCase(name.asText().substring(name.asText().lastIndexOf('.') + 1));
      load(
              name.asText(),
              frontMatter,
              pass,
              Library.class,
              List.of(text, extension),
              () ->
                  new Library(
                      text.orElseThrow(() -> new Refusal("does not exist")).text(), extension))
          .ifPresent(libraries::add);
    }
    isComplete &= !libraries.isEmpty();
    List<Citation> known =
        all.stream()
            .filter(citation -> citation.items.stream().allMatch(item -> isKnown(item.key())))
            .toList();
    format(known, metadata, pass);
    for (int i = 0; i < known.size(); i++) {
      shown.put(known.get(i), formatted.citations().get(i));
    }
    if (!failure.isEmpty()) {
      pass.report(lineOf("bibliography", frontMatter), Severity.WARNING, failure);
    }
  }

  /**
   * Returns the result of {@code parse}, cached under {@code key}. A {@link Refusal} gives an empty
   * result, and a warning on the line of the front matter that contains {@code name}.
   */
  private <T> Optional<T> load(
      String name,
      String frontMatter,
      RenderPass pass,
      Class<T> kind,
      List<Object> key,
      Supplier<T> parse) {
    Object value =
        parsed.get(
            key,
            none -> {
              try {
                return parse.get();
              } catch (Refusal e) {
                return e;
              }
            });
    if (value instanceof Refusal refusal) {
      isComplete = false;
      if (!name.contains("://")) {
        pass.report(lineOf(name, frontMatter), Severity.WARNING, name + " " + refusal.getMessage());
      }
    }
    return Optional.of(value).filter(kind::isInstance).map(kind::cast);
  }

  private static int lineOf(String word, String frontMatter) {
    return 1
        + CharMatcher.is('\n')
            .countIn(frontMatter.substring(0, Math.max(0, frontMatter.indexOf(word))));
  }

  /**
   * Reads a bibliography or a style. The file may be outside the project, because people often
   * share one bibliography among all their papers.
   */
  private Optional<SourceText> read(String name, RenderPass pass) {
    Map<String, String> env = pass.job.project().env();
    String home = Platform.home(env);
    String path = name.replaceFirst("^(?:~|\\$\\{HOME})(?=/)", Matcher.quoteReplacement(home));
    List<Path> folders = new ArrayList<>(List.of(pass.folder, pass.files.root()));
    Stream.of("/.local/share/pandoc", "/.pandoc")
        .flatMap(data -> Stream.of(data, data + "/csl"))
        .forEach(data -> FilePaths.resolve(pass.folder, home + data).ifPresent(folders::add));
    if (Inputs.local(pass.folder, path).isEmpty()) {
      return Optional.empty();
    }
    return FilePaths.firstFile(folders, List.of(path))
        .or(() -> FilePaths.resolve(pass.folder, path))
        .flatMap(file -> texts.read(FilePaths.real(file), pass));
  }

  private boolean isKnown(String key) {
    return libraries.stream().anyMatch(library -> library.keys().contains(key));
  }

  private void format(List<Citation> citations, JsonNode metadata, RenderPass pass) {
    String styleName = metadata.path("csl").asText();
    String style =
        styleName.isEmpty()
            ? ""
            : read(styleName.endsWith(".csl") ? styleName : styleName + ".csl", pass)
                .map(SourceText::text)
                // Ignore a dependent CSL style (one that only refers to a parent style), because
                // pandoc would download the parent.
                .filter(text -> !text.contains("independent-parent"))
                .orElse("");
    List<Object> cacheKey =
        List.of(
            citations.stream().map(citation -> citation.written).toList(),
            List.copyOf(libraries),
            style,
            Stream.of("lang", "nocite", "reference-section-title", "suppress-bibliography")
                .map(metadata::path)
                .toList());
    if (cacheKey.equals(formattedKey)) {
      return;
    }
    Set<String> keys = new LinkedHashSet<>();
    citations.forEach(citation -> citation.items.forEach(item -> keys.add(item.key())));
    NOT_CITED
        .matcher(metadata.path("nocite").asText())
        .results()
        .forEach(
            key ->
                libraries.forEach(
                    library ->
                        keys.addAll(
                            key.group(1).equals("*") ? library.keys() : Set.of(key.group(1)))));
    failure = "";
    Formatted next =
        keys.isEmpty()
            ? new Formatted(List.of(), "")
            : runFormatter(citations, keys, metadata, style, pass);
    formatted =
        metadata.path("suppress-bibliography").asText().equals("true")
            ? new Formatted(next.citations(), "")
            : next;
    formattedKey = cacheKey;
  }

  private Formatted runFormatter(
      List<Citation> citations,
      Set<String> keys,
      JsonNode metadata,
      String style,
      RenderPass pass) {
    if (pass.hasProgram("pandoc")) {
      try {
        return Citeproc.format(citations, keys, libraries, metadata, style, pass);
      } catch (Refusal e) {
        failure = "pandoc could not format the citations: " + e.getMessage();
      }
    }
    return AuthorDate.format(citations, keys, libraries);
  }

  /** Returns a citation's HTML. A citation with an unknown key is shown as it was typed. */
  public String html(Placeholder.Cite cite, int blockLine, RenderPass pass) {
    Citation citation = cite.citation();
    String html = shown.get(citation);
    if (html != null) {
      return html;
    }
    String kind = "citation";
    int from = 0;
    for (Citation.Item item : citation.items) {
      int at = citation.written.indexOf(item.key(), citation.written.indexOf('@', from));
      from = at + item.key().length();
      if (isComplete && !isKnown(item.key()) && !LABEL.matcher(item.key()).matches()) {
        kind = "citation missing";
        columnsOf(cite, at - 1, from)
            .warn("the bibliography has no work \"" + item.key() + "\"", blockLine, pass);
      }
    }
    return "<span class=\"" + kind + "\">" + Markup.escape(citation.written) + "</span>";
  }

  private static Placeholder.Columns columnsOf(Placeholder.Cite cite, int from, int to) {
    String before = cite.citation().written.substring(0, from);
    Placeholder.Columns at = cite.at();
    int lines = CharMatcher.is('\n').countIn(before);
    int start =
        (lines > 0 ? 0 : at.start())
            + before.substring(before.lastIndexOf('\n') + 1).getBytes(UTF_8).length;
    return at.start() < 0
        ? at
        : new Placeholder.Columns(
            at.line() + lines,
            start,
            start + cite.citation().written.substring(from, to).getBytes(UTF_8).length);
  }

  /** Returns the HTML of the list of cited works, or an empty string if there is none. */
  public String works() {
    return formatted.works().isEmpty()
        ? ""
        : "<div class=\"references\">" + formatted.works() + "</div>";
  }
}
