package dev.previewnvim.preview.format.markdown.cite;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.syntax.inline.Citation;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Safelist;

/**
 * Formats citations with the installed pandoc, so that they read as in the finished paper. Pandoc
 * is given only the works that are cited.
 */
final class Citeproc {
  private static final List<String> FORWARDED_KEYS =
      List.of("lang", "nocite", "reference-section-title");
  private static final Safelist SAFE =
      Safelist.basic()
          .addTags("div", "h1")
          .addAttributes(":all", "class", "id")
          .addProtocols("a", "href", "#")
          .removeEnforcedAttribute("a", "rel");

  private Citeproc() {}

  /**
   * Formats the citations and the list of works.
   *
   * @param style the text of a CSL file, or empty for pandoc's default style
   * @throws Refusal with pandoc's message, if pandoc fails
   */
  static Formatted format(
      List<Citation> citations,
      Set<String> keys,
      List<Library> libraries,
      JsonNode metadata,
      String style,
      RenderPass pass) {
    try (Scratch scratch = Scratch.in(pass.job.project())) {
      List<String> argv =
          new ArrayList<>(
              List.of(
                  "pandoc",
                  "--from=markdown-raw_html-raw_tex-raw_attribute-example_lists",
                  "--to=html",
                  "--wrap=none",
                  "--citeproc",
                  "--metadata-file=meta.json",
                  "--output=out.html"));
      ObjectNode meta = JsonNodeFactory.instance.objectNode().put("link-citations", true);
      FORWARDED_KEYS.stream()
          .filter(metadata::has)
          .forEach(name -> meta.set(name, metadata.get(name)));
      for (Library library : libraries) {
        if (library.isYaml) {
          meta.withArrayProperty("references").addAll(library.itemsOf(keys));
        } else {
          boolean isBibtex = library.items.isEmpty();
          String name = argv.size() + (isBibtex ? ".bib" : ".json");
          save(
              scratch,
              name,
              isBibtex
                  ? library.bibtexOf(keys)
                  : JsonNodeFactory.instance.arrayNode().addAll(library.itemsOf(keys)).toString());
          argv.add("--bibliography=" + name);
        }
      }
      if (!style.isEmpty()) {
        save(scratch, "style.csl", style);
        argv.add("--csl=style.csl");
      }
      save(scratch, "meta.json", meta.toString());
      String text =
          citations.stream()
              .map(citation -> "::: cited\n" + citation.written.replace('\n', ' ') + "\n:::\n\n")
              .collect(Collectors.joining());
      Outcome outcome =
          pass.runner
              .runWithin(
                  Limits.MAX_DRAWING_TIME,
                  new CommandLine(argv, scratch.folder(), pass.job.project().env(), text),
                  null)
              .orElseThrow(() -> new Refusal("it did not finish in time"));
      if (!outcome.succeeded()) {
        throw new Refusal(CharMatcher.whitespace().trimAndCollapseFrom(outcome.stderr(), ' '));
      }
      return read(
          new String(Disk.bytes(scratch.folder().resolve("out.html")), UTF_8), citations.size());
    } catch (IOException | StartFailure e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }

  private static void save(Scratch scratch, String name, String text) throws IOException {
    scratch.write(name, text.getBytes(UTF_8));
  }

  private static Formatted read(String html, int count) {
    org.jsoup.nodes.Document page =
        new org.jsoup.safety.Cleaner(SAFE).clean(Jsoup.parseBodyFragment(html));
    page.outputSettings().prettyPrint(false);
    page.select(".footnote-back").remove();
    // If the style cites in footnotes, show each footnote's text in brackets in place of its mark.
    for (Element mark : page.select("a.footnote-ref")) {
      Element note = page.getElementById(mark.attr("href").replace("#", ""));
      mark.before(note == null ? "" : " [" + note.select("p").html().strip() + "]").remove();
    }
    List<String> citations =
        page.select("div.cited").stream().map(cited -> cited.select("p").html()).toList();
    if (citations.size() != count) {
      throw new Refusal("it took a citation for something else");
    }
    Element works = page.getElementById("refs");
    return new Formatted(
        citations, works == null ? "" : page.select("h1").outerHtml() + works.html());
  }
}
