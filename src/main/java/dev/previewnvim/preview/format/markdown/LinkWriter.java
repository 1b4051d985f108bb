package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.markdown.html.PictureSize;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.link.LinkFinder;
import dev.previewnvim.preview.format.markdown.link.LinkTarget;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.markdown.syntax.inline.WikiLink;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.Markup;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes the URLs of one text's links and pictures, and reports the broken ones. */
final class LinkWriter {
  /** URL fragments that a browser or a site's theme handles itself, and that are not checked. */
  private static final Pattern BUILT_IN_FRAGMENT =
      Pattern.compile("(?i)top|!|/.*|fn(?:ref)?[:-]?.*|ref-.*|__.*|L\\d++.*|.*[=:].*|.*[{$].*");

  private static final int MAX_CHAPTERS = 50;

  private final Assembler text;

  LinkWriter(Assembler text) {
    this.text = text;
  }

  private LinkTarget find(Placeholder.Address address) {
    LinkFinder finder = text.document.links;
    return address.url().startsWith("#")
        ? finder.byName("", text.file, text.pass)
        : finder.byUrl(address.url(), address.shown(), text.file, text.pass);
  }

  String classOf(Placeholder.Address address) {
    return find(address).isBroken() ? "missing" : "local";
  }

  String url(Placeholder.Address address) {
    LinkTarget target = find(address);
    int hash = address.url().indexOf('#');
    String place =
        hash < 0 || target.file().toString().endsWith(Urls.decode(address.url().substring(hash)))
            ? ""
            : Urls.decode(address.url().substring(hash + 1));
    String name = Urls.decode(Urls.path(address.url()));
    if (target.isBroken() && !target.file().equals(text.file)) {
      address.at().warn(name + " does not exist", text.line, text.pass);
    } else if (address.shown()) {
      warnIfForbidden(name, target, address.at());
    }
    // mkdocstrings gives the classes and functions that it documents ids such as "package.Class".
    boolean isGenerated =
        text.document.features.contains(Feature.API_REFERENCES) && place.contains(".");
    boolean isChecked =
        !isGenerated
            && text.document.features.contains(Feature.CHECKED_ANCHORS)
            && !BUILT_IN_FRAGMENT.matcher(place).matches();
    return address(
        target,
        address.shown(),
        isChecked ? idOf(place, target, address.at()).orElse(place) : place);
  }

  private void warnIfForbidden(String name, LinkTarget target, Placeholder.Columns at) {
    if (target.name() == null && !target.isMissing() && !target.file().equals(text.file)) {
      at.warn(name + " " + text.pass.files.reasonRefused(target.file()), text.line, text.pass);
    }
  }

  private String address(LinkTarget target, boolean shown, String id) {
    String fragment = id.isEmpty() ? "" : "#" + Urls.encode(id).replace("%3D", "=");
    if (!shown && !text.isEmbedded() && target.file().equals(text.file)) {
      return fragment.isEmpty() ? "#top" : fragment;
    }
    return target.address(shown, text.pass) + fragment;
  }

  /** Returns the parsed target, or empty if it is not a Markdown file or cannot be read. */
  private Optional<ParsedText> parsed(LinkTarget target) {
    if (target.file().equals(text.file)) {
      return Optional.of(text.text);
    }
    return target.isNote() ? text.document.others.read(target.file(), text.pass) : Optional.empty();
  }

  /**
   * Returns the element id on our page for a heading or block of the target. If the target has no
   * such place, returns empty and usually warns.
   */
  private Optional<String> idOf(String place, LinkTarget target, Placeholder.Columns at) {
    ParsedText note = place.isEmpty() ? null : parsed(target).orElse(null);
    if (note == null) {
      return Optional.of(place);
    }
    boolean isWiki = text.document.features.contains(Feature.WIKI);
    // A wiki link may name a heading together with its parent headings, as in Note#Chapter#Section.
    Optional<String> id =
        note.idOf(place)
            .or(
                () ->
                    isWiki
                        ? note.idOf(place.substring(place.lastIndexOf('#') + 1))
                        : Optional.empty());
    if (id.isEmpty()
        && (isWiki || !(note.mayHaveOtherIds() || isInAnotherChapter(place, target)))) {
      String what =
          place.startsWith("^") ? " has no block " + place : " has no heading \"" + place + "\"";
      at.warn(FilePaths.name(target.file()) + what, text.line, text.pass);
    } else if (text.document.features.contains(Feature.CHECKED_PYTHON_IDS)) {
      id.flatMap(ours -> note.pythonCorrection(place, ours))
          .map(correct -> "MkDocs does not find #" + place + ": write #" + correct)
          .ifPresent(message -> at.warn(message, text.line, text.pass));
    }
    return id;
  }

  /**
   * Whether another Markdown file in the same folder has the heading. Pandoc is often given all the
   * files of a folder as one document.
   */
  private boolean isInAnotherChapter(String place, LinkTarget target) {
    return text.document.site.dialect == Dialect.PANDOC
        && target.file().equals(text.file)
        && Disk.list(FilePaths.folder(text.file)).stream()
            .filter(
                file ->
                    FilePaths.extension(file).equals("md")
                        && !file.equals(text.file)
                        && text.pass.files.nameOf(file).isPresent())
            .limit(MAX_CHAPTERS)
            .anyMatch(
                file ->
                    text.document
                        .others
                        .read(file, text.pass)
                        .flatMap(chapter -> chapter.idOf(place))
                        .isPresent());
  }

  String wiki(Placeholder.Wiki wiki) {
    WikiLink link = wiki.link();
    LinkTarget target = text.document.links.byName(link.name, text.file, text.pass);
    if (target.isBroken()) {
      wiki.at()
          .warn(
              "the vault has no " + (link.isMedia() ? "file" : "note") + " \"" + link.name + "\"",
              text.line,
              text.pass);
    } else if (link.embeds) {
      warnIfForbidden(link.name, target, wiki.at());
      if (link.isMedia()) {
        return media(link, address(target, true, link.place));
      }
    }
    Optional<String> id = idOf(link.place, target, wiki.at());
    String kind = target.isBroken() || id.isEmpty() ? "missing" : "local";
    String anchor =
        "<a href=\""
            + address(target, false, id.orElse(""))
            + "\" class=\""
            + kind
            + "\">"
            + Markup.escape(link.text())
            + "</a>";
    if (!link.embeds || id.isEmpty()) {
      return anchor;
    }
    return parsed(target)
        .map(note -> text.embeds.html(text, wiki.at(), anchor, note, target.file(), id.get()))
        .orElse(anchor);
  }

  private static String media(WikiLink link, String url) {
    String type = MediaTypes.of(link.name);
    String tag = type.startsWith("audio/") ? "audio" : type.startsWith("video/") ? "video" : "img";
    Map<String, String> attributes = new LinkedHashMap<>();
    PictureSize.apply(link.label.isEmpty() ? link.name : link.label, attributes);
    StringBuilder html = new StringBuilder("<" + tag + " src=\"" + url + "\"");
    attributes.forEach(
        (name, value) -> html.append(" " + name + "=\"" + Markup.escape(value) + "\""));
    return html + (tag.equals("img") ? ">" : " controls></" + tag + ">");
  }
}
