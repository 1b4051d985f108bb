package dev.previewnvim.preview.format.markdown;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.markdown.html.Headings;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.html.Template;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.SourceText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** One Markdown text as blocks, with its headings and footnotes. */
final class ParsedText {
  /** Signs that the site's tool adds headings or ids which we cannot see. */
  private static final Pattern GENERATED =
      Pattern.compile(
          "(?m)^\\s*+(?:-++8<|::: \\w++\\.|=== \"|<[A-Z]|<script|#++ .*(?:<!--|\\{\\{))|@include:|\\{%|\\{\\{ *+#?[\\w-]++[ (][^}]*\\.md|<!-- md:");

  /** A block, at its line in the text. */
  record Placed(Template template, int line) {}

  final List<Placed> blocks = new ArrayList<>();
  final Map<String, Placed> notes = new LinkedHashMap<>();
  final Headings headings = new Headings();
  final int lines;
  private final String text;
  private final Supplier<Boolean> mayHaveOtherIds;

  /** Takes a text that ends in a newline, and the chunks of its last version. */
  ParsedText(String text, FrontMatter front, Chunks chunks) {
    this.text = text;
    this.mayHaveOtherIds = Suppliers.memoize(() -> GENERATED.matcher(text).find());
    int start = front.lines();
    for (Chunk chunk : chunks.update(text.substring(front.end()), start)) {
      for (Template template : chunk.blocks) {
        blocks.add(new Placed(template, start + template.line));
        for (Placeholder placeholder : template.placeholders) {
          if (placeholder instanceof Placeholder.Anchor heading) {
            headings.add(heading);
          }
        }
      }
      for (Map.Entry<String, Template> note : chunk.notes.entrySet()) {
        notes.putIfAbsent(note.getKey(), new Placed(note.getValue(), start + note.getValue().line));
      }
      start += chunk.lines;
    }
    lines = start;
  }

  /** Our id for a link's fragment, or for the place in a wiki link. */
  Optional<String> idOf(String place) {
    String id = place.startsWith("^") ? place.toLowerCase(Locale.ROOT) : place;
    Optional<Placeholder.Anchor> heading =
        place.startsWith("^") ? Optional.empty() : headings.find(place);
    Optional<String> ours = heading.map(headings::idOf);
    return ours.filter(id::equals).or(() -> indexOf(id) < 0 ? ours : Optional.of(id));
  }

  private int indexOf(String id) {
    return Iterables.indexOf(blocks, block -> block.template().hasId(id));
  }

  boolean mayHaveOtherIds() {
    return mayHaveOtherIds.get();
  }

  /** The block with that id, or the heading and all up to the next of its rank. */
  List<Placed> section(String id) {
    if (id.startsWith("^")) {
      int index = indexOf(id);
      // An id on a line of its own names the block above.
      boolean isAlone =
          index > 0
              && SourceText.of(text).line(blocks.get(index).line()).strip().equalsIgnoreCase(id);
      return index < 0 ? List.of() : List.of(blocks.get(isAlone ? index - 1 : index));
    }
    List<Placed> section = new ArrayList<>();
    int level = 0;
    for (Placed block : blocks) {
      for (Placeholder placeholder : block.template().placeholders) {
        if (placeholder instanceof Placeholder.Anchor heading) {
          if (headings.idOf(heading).equals(id)) {
            level = heading.level();
          } else if (heading.level() <= level) {
            return section;
          }
        }
      }
      if (level > 0) {
        section.add(block);
      }
    }
    return section;
  }
}
