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

  /** Problems that {@code vim.diagnostic} also has get an underline only, so none shows twice. */
  static void draw(Neovim neovim, Canvas canvas, List<Problem> diagnostics, List<Problem> listed) {
    send(neovim, "nvim_buf_clear_namespace", canvas.bufnr(), canvas.namespace(), 0, -1);
    if (canvas.underlines()) {
      diagnostics.forEach(problem -> mark(neovim, canvas, problem, false));
    }
    if (canvas.labels()) {
      listed.forEach(problem -> mark(neovim, canvas, problem, true));
    }
  }

  private static void mark(Neovim neovim, Canvas canvas, Problem problem, boolean labelled) {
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
    // The buffer may have been edited since it was compiled.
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
        canvas.bufnr(),
        canvas.namespace(),
        problem.line(),
        problem.column(),
        options);
  }

  /** A buffer may have been wiped since it was offered, which is no fault. */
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
