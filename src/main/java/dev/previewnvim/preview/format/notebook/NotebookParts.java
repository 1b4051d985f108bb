package dev.previewnvim.preview.format.notebook;

import com.fasterxml.jackson.databind.JsonNode;

/** Takes the parts of a notebook in order, for its page or for a search for snippets. */
interface NotebookParts {
  /** Adds a Markdown cell, whose text is in the JSON value {@code source}. */
  void addCell(JsonNode source, JsonNode attachments, JsonNode origin);

  /**
   * Adds the Markdown that was made for an output.
   *
   * @param value the JSON value with the output's text, which {@code markdown} ends with unless it
   *     is HTML that has been rewritten
   * @param origin the JSON value to whose line the output belongs
   */
  void addMarkdown(String markdown, JsonNode value, JsonNode origin);

  /** Adds an output's picture, which is shown at the size that {@code metadata} asks for. */
  void addPicture(StoredPicture picture, JsonNode metadata, JsonNode origin);

  /**
   * Adds safe HTML that was made from the JSON value {@code origin}.
   *
   * @param shown the HTML's visible text. One line number is reserved for each of its lines.
   */
  void addHtml(String html, String shown, JsonNode origin);

  /**
   * Returns a short stand-in for a data URL. Pictures, sounds and videos thus need no parsing, and
   * do not count towards the limit on a text's length.
   */
  String shorten(String dataUrl);
}
