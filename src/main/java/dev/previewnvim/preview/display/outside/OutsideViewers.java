package dev.previewnvim.preview.display.outside;

import com.google.common.util.concurrent.MoreExecutors;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.result.Content;
import java.util.EnumSet;
import java.util.Set;

/**
 * Shows results in a program other than Neovim or our browser page: the system's default
 * application, a named viewer, or the user's own command.
 */
public final class OutsideViewers implements DisplayKind {
  @Override
  public Set<Content.Kind> takes() {
    return EnumSet.complementOf(
        EnumSet.of(
            Content.Kind.BLOCKS, Content.Kind.DRAWINGS, Content.Kind.HTML, Content.Kind.TABLES));
  }

  @Override
  public boolean followsCompiles() {
    return true;
  }

  @Override
  public boolean readsOutputFile() {
    return true;
  }

  @Override
  public Display start(DisplayContext context) {
    return new ViewerDisplay(
        context, MoreExecutors.newSequentialExecutor(context.loop().workers()));
  }
}
