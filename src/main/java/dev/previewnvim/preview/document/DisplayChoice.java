package dev.previewnvim.preview.document;

import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which kinds of display suit a document's content. This class runs on the event loop. */
final class DisplayChoice {
  private final List<DisplayKind> kinds;
  private final DocumentContext context;

  /** Whether the user has asked to open a viewed file, which its own buffer shows anyway. */
  boolean askedToOpen;

  DisplayChoice(List<DisplayKind> kinds, DocumentContext context) {
    this.kinds = kinds;
    this.context = context;
  }

  /** Whether the result has content, in a place from which the chosen displays can read it. */
  boolean canShow(Result result, boolean watching) {
    Content content = result.content();
    return content != null
        && !(result.isPrivate()
            && suitable(content.kind(), watching).stream().anyMatch(DisplayKind::readsOutputFile));
  }

  List<DisplayKind> suitable(Content.Kind kind, boolean watching) {
    List<DisplayKind> able = kinds.stream().filter(each -> each.takes().contains(kind)).toList();
    if (context.isViewed()) {
      return able.stream()
          .filter(
              each ->
                  each.isInEditor()
                      || (askedToOpen && each.isChosen(kind, context.opening(), watching)))
          .toList();
    }
    List<DisplayKind> chosen =
        able.stream().filter(each -> each.isChosen(kind, context.opening(), watching)).toList();
    return chosen.isEmpty() ? able.stream().limit(1).toList() : chosen;
  }

  /**
   * Returns the kind of content to choose displays for. Before the first result, this is the kind
   * that the format is expected to produce.
   */
  Content.Kind kindOf(@Nullable Result shown) {
    Content content = shown == null ? null : shown.content();
    if (context.owner().format() instanceof Format.Table) {
      return Content.Kind.TABLES;
    } else if (content == null) {
      return context.isViewed() ? Content.Kind.PDF : Content.Kind.BLOCKS;
    }
    // A format that normally writes no file uses the display for HTML blocks, even for a result
    // that is a file.
    return !resultIsFile() && content instanceof Content.Written
        ? Content.Kind.BLOCKS
        : content.kind();
  }

  boolean resultIsFile() {
    return context.owner().format().resultIsFile();
  }
}
