package example;

import dev.previewnvim.api.Autocmd;
import dev.previewnvim.api.Command;
import dev.previewnvim.api.Function;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.api.Range;
import dev.previewnvim.api.Request;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** An example plugin that counts words. */
public final class WordCount {
  private static final Pattern WORD = Pattern.compile("\\S+");

  private final Neovim neovim;
  private int saves;

  @Inject
  WordCount(Neovim neovim) {
    this.neovim = neovim;
  }

  /** Shows how many words the range has. With a bang, inserts the count below the range instead. */
  @Command(name = "WordCount", nargs = "?", range = "%", bang = true, eval = "bufnr()")
  void count(List<String> label, Range range, boolean bang, int buffer) {
    String[] lines =
        neovim
            .call(
                String[].class, "nvim_buf_get_lines", buffer, range.first() - 1, range.last(), true)
            .join();
    String text = words(List.of(lines)) + " " + (label.isEmpty() ? "words" : label.get(0));
    if (bang) {
      neovim.send("nvim_buf_set_lines", buffer, range.last(), range.last(), true, List.of(text));
    } else {
      neovim.send("nvim_echo", List.of(List.of(text)), true, Map.of());
    }
  }

  @Function(name = "Words")
  long words(List<String> texts) {
    return texts.stream().mapToLong(text -> WORD.matcher(text).results().count()).sum();
  }

  @Autocmd(event = "BufWritePost", pattern = "*.txt")
  void saved() {
    neovim.send("nvim_set_var", "wordcount_saves", ++saves);
  }

  @Request(name = "wordcount.count")
  long countText(String text) {
    return words(List.of(text));
  }
}
