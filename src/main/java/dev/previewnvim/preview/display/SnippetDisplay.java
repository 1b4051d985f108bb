package dev.previewnvim.preview.display;

import dev.previewnvim.preview.editor.view.SnippetInput;
import dev.previewnvim.preview.editor.view.SnippetLink;

/** Shows the snippets of one buffer. Any thread may call its methods, which do not block. */
public interface SnippetDisplay {
  /** Where snippets are shown. */
  enum Kind {
    /** The snippet at the cursor, in a floating window. */
    HOVER,
    /** All snippets in sight, in their own buffer. */
    INLINE
  }

  /** Makes the displays. */
  interface Factory {
    SnippetDisplay create(Kind kind, SnippetLink link, SnippetSource source);
  }

  void receive(SnippetInput input);

  /** Says that a file on which the snippets depend has changed on disk. */
  void inputsChanged();
}
