package dev.previewnvim.preview.format.notebook;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.format.render.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Collects those parts of a notebook that can hold snippets: its Markdown and its pictures. */
final class SearchedParts implements NotebookParts {
  private static final String ATTACHMENT = "attachment:";

  /**
   * A cell or an output as Markdown.
   *
   * @param value the JSON value that the Markdown was made from
   */
  record Part(String markdown, JsonNode value, JsonNode attachments) {}

  /** The Markdown parts, by the index at which each starts when they are joined. */
  final NavigableMap<Integer, Part> markdown = new TreeMap<>();

  final List<StoredPicture> pictures = new ArrayList<>();

  private final Map<String, String> dataUrls = new HashMap<>();
  private int length;

  @Override
  public void addCell(JsonNode source, JsonNode attachments, JsonNode origin) {
    add(new Part(NotebookJson.text(source), source, attachments));
  }

  @Override
  public void addMarkdown(String text, JsonNode value, JsonNode origin) {
    add(new Part(text, value, MissingNode.getInstance()));
  }

  private void add(Part part) {
    markdown.put(length, part);
    length += part.markdown().length() + 1;
    if (length > Limits.MAX_CHARACTERS) {
      throw new Limits.Exceeded(
          0, "the notebook's Markdown has more than " + Limits.MAX_CHARACTERS + " characters");
    }
  }

  @Override
  public void addPicture(StoredPicture picture, JsonNode metadata, JsonNode origin) {
    pictures.add(picture);
  }

  @Override
  public void addHtml(String html, String shown, JsonNode origin) {}

  @Override
  public String shorten(String dataUrl) {
    String standIn = "data:," + Drawable.digest(dataUrl);
    dataUrls.put(standIn, dataUrl);
    return standIn;
  }

  /**
   * Returns the Markdown of each part and a newline. Carriage returns are replaced, not removed.
   */
  List<String> texts() {
    return markdown.values().stream()
        .map(part -> part.markdown().replace("\r\n", " \n").replace('\r', '\n') + "\n")
        .toList();
  }

  /** Returns the data URL that a picture's URL at an index into the joined parts stands for. */
  Optional<String> dataUrl(String url, int index) {
    if (!url.startsWith(ATTACHMENT)) {
      return Optional.ofNullable(dataUrls.get(url));
    }
    JsonNode attachments = requireNonNull(markdown.floorEntry(index)).getValue().attachments();
    return StoredPicture.attached(attachments, url.substring(ATTACHMENT.length()))
        .map(StoredPicture::url);
  }
}
