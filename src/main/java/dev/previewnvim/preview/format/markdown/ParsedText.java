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
  /**
   * Matches syntax from which a site generator makes headings or ids that this renderer cannot see.
   */
  private static final Pattern GENERATED =
      Pattern.compile(
          "(?m)^\\s*+(?:-++8<|::: \\w++\\.|=== \"|<[A-Z]|<script|\\{\\{ *+\\w++ *+}} *+$|#++ .*(?:<!--|\\{\\{))|@include:|\\{%|\\{\\{ *+#?[\\w-]++[ (][^}]*\\.md|<!-- md:");

  /**
   * A block's HTML with its placeholders unfilled, and the line of the text at which the block
   * starts.
   */
  record PlacedBlock(Template template, int line) {}

  final List<PlacedBlock> blocks = new ArrayList<>();
  final Map<String, PlacedBlock> notes = new LinkedHashMap<>();
  final Headings headings = new Headings();
  final int lines;
  final String text;
  private final Supplier<Boolean> mayHaveOtherIds;

  /**
   * Parses a version of a text.
   *
   * @param text must end in a newline
   * @param chunks the chunks of the previous version, which are reused and updated
   */
  ParsedText(String text, FrontMatter front, Chunks chunks) {
    this(text, front.lines(), chunks.update(text.substring(front.end()), front.lines()));
  }

  /** Collects the blocks of {@code chunks}, the first of which starts at {@code firstLine}. */
  ParsedText(String text, int firstLine, List<Chunk> chunks) {
    this.text = text;
    this.mayHaveOtherIds = Suppliers.memoize(() -> GENERATED.matcher(text).find());
    int start = firstLine;
    for (Chunk chunk : chunks) {
      for (Template template : chunk.blocks) {
        blocks.add(new PlacedBlock(template, start + template.line));
        for (Placeholder placeholder : template.placeholders) {
          if (placeholder instanceof Placeholder.Anchor heading) {
            headings.add(heading);
          }
        }
      }
      for (Map.Entry<String, Template> note : chunk.notes.entrySet()) {
        notes.putIfAbsent(
            note.getKey(), new PlacedBlock(note.getValue(), start + note.getValue().line));
      }
      start += chunk.lines;
    }
    lines = start;
  }

  /**
   * Returns the element id on our page for a link's fragment, or for a wiki link's heading or
   * block.
   */
  Optional<String> idOf(String place) {
    String id = place.startsWith("^") ? place.toLowerCase(Locale.ROOT) : place;
    Optional<Placeholder.Anchor> heading =
        place.startsWith("^") ? Optional.empty() : headings.find(place);
    Optional<String> ours = heading.map(headings::idOf);
    return ours.filter(id::equals).or(() -> indexOf(id) < 0 ? ours : Optional.of(id));
  }

  /** Returns the fragment to write instead of one that works here but not on a MkDocs site. */
  Optional<String> pythonCorrection(String fragment, String id) {
    return headings
        .pythonCorrection(fragment, id)
        .filter(correct -> indexOf(fragment) < 0 && !mayHaveOtherIds());
  }

  private int indexOf(String id) {
    return Iterables.indexOf(blocks, block -> block.template().hasId(id));
  }

  boolean mayHaveOtherIds() {
    return mayHaveOtherIds.get();
  }

  /**
   * Returns the block that has a {@code ^block} id. For a heading's id, returns the heading and all
   * blocks up to the next heading of the same or a higher rank.
   */
  List<PlacedBlock> section(String id) {
    if (id.startsWith("^")) {
      int index = indexOf(id);
      // A block id on a line of its own belongs to the block above that line.
      boolean isAlone =
          index > 0
              && SourceText.of(text).line(blocks.get(index).line()).strip().equalsIgnoreCase(id);
      return index < 0 ? List.of() : List.of(blocks.get(isAlone ? index - 1 : index));
    }
    List<PlacedBlock> section = new ArrayList<>();
    int level = 0;
    for (PlacedBlock block : blocks) {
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
