package dev.previewnvim.preview.format.markdown.cite;

import java.util.List;

/**
 * A document's citations and its list of works, as HTML.
 *
 * @param citations the HTML of each citation, in the order in which they were given to the
 *     formatter
 */
record Formatted(List<String> citations, String works) {}
