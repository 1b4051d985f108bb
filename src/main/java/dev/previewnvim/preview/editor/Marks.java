package dev.previewnvim.preview.editor;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.preview.source.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Draws problems in a buffer with {@code nvim_buf_set_extmark}. */
final class Marks {
  private Marks() {}

  /**
   * Replaces the extmarks that show problems in the buffer.
   *
   * @param diagnostics problems that {@code vim.diagnostic} shows too. They get only an underline,
   *     so that no sign or message appears twice.
   * @param listed problems that go to the quickfix list. They also get a sign and virtual text.
   */
  static void draw(
      Neovim neovim, MarkTarget target, List<Problem> diagnostics, List<Problem> listed) {
    send(neovim, "nvim_buf_clear_namespace", target.bufnr(), target.namespace(), 0, -1);
    if (target.underlines()) {
      diagnostics.forEach(problem -> mark(neovim, target, problem, false));
    }
    if (target.labels()) {
      listed.forEach(problem -> mark(neovim, target, problem, true));
    }
  }

  private static void mark(Neovim neovim, MarkTarget target, Problem problem, boolean labelled) {
    String level =
        switch (problem.severity()) {
          case ERROR -> "Error";
          case WARNING -> "Warn";
          case INFO -> "Info";
          case HINT -> "Hint";
        };
    Map<String, Object> options = new HashMap<>();
    options.put("end_row", problem.endLine());
    options.put("end_col", problem.endColumn());
    options.put("hl_group", "Preview" + level);
    options.put("priority", 155 - problem.severity().level());
    // Allow positions out of range, since the buffer may have been edited after the build.
    options.put("strict", false);
    if (labelled) {
      String text = problem.message().lines().findFirst().orElse("");
      options.put("sign_text", level.substring(0, 1));
      options.put("sign_hl_group", "PreviewSign" + level);
      options.put("virt_text", List.of(List.of(text, "PreviewText" + level)));
    }
    send(
        neovim,
        "nvim_buf_set_extmark",
        target.bufnr(),
        target.namespace(),
        problem.line(),
        problem.column(),
        options);
  }

  /**
   * Calls a Neovim function and logs a failure. An invalid buffer is not logged, since the buffer
   * may have been wiped after the front reported it.
   */
  private static void send(Neovim neovim, String function, Object... args) {
    var unused =
        neovim
            .call(Object.class, function, args)
            .whenComplete(
                (done, error) -> {
                  if (error != null && !error.toString().contains("Invalid buffer")) {
                    LoggerFactory.getLogger(Marks.class)
                        .warn("problems were not published: {}", error.toString());
                  }
                });
  }
}
