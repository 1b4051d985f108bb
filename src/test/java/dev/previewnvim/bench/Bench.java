package dev.previewnvim.bench;

import com.google.common.base.Throwables;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.previewnvim.bench.Writer.Pace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the benchmark's parts, and prints their rows as a Markdown table. */
public final class Bench {
  private interface Part {
    void run(Path folder) throws Exception;
  }

  private Bench() {}

  public static void main(String[] args) throws Exception {
    // Playwright's threads would keep a failed run alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, error) -> {
              System.err.print(Throwables.getStackTraceAsString(error));
              System.exit(1);
            });
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("install", Installing::run);
    parts.put("start", Start::run);
    parts.put("markdown", Typing::markdown);
    parts.put("keys", Typing::firstKeys);
    parts.put("vault", Typing::vault);
    parts.put("reader", Reading::run);
    parts.put("plantuml", Typing::plantuml);
    parts.put("latex", folder -> Saves.latex(folder, 13, 0.25));
    parts.put("latex-long", folder -> Saves.latex(folder, 130, 0.55));
    parts.put("article", LongDocuments::article);
    parts.put("book", folder -> LongDocuments.book(folder, Pace.SAVES, "browser"));
    parts.put("book-split", folder -> LongDocuments.book(folder, Pace.SAVES, "split"));
    parts.put("book-keys", folder -> LongDocuments.book(folder, Pace.KEYS, "browser"));
    parts.put("book-keys-split", folder -> LongDocuments.book(folder, Pace.KEYS, "split"));
    parts.put("book-moves", LongDocuments::moves);
    parts.put("hover", folder -> SnippetTimes.typing(folder, true));
    parts.put("hover-plain", folder -> SnippetTimes.typing(folder, false));
    parts.put("inline", SnippetTimes::screens);
    parts.put("typst", LongDocuments::shortTypst);
    parts.put("typst-plain", LongDocuments::plainTypst);
    parts.put("typst-long", LongDocuments::longTypst);
    parts.put("search", Search::run);
    parts.put("pandoc", Saves::pandoc);
    parts.put("pages", Paging::run);
    parts.put("page-text", TextPaging::run);
    parts.put("tables", Querying::run);
    parts.put("soak", Soak::run);
    List<String> wanted = args.length == 0 ? List.copyOf(parts.keySet()) : List.of(args);
    if (!parts.keySet().containsAll(wanted)) {
      System.err.println("the parts are " + parts.keySet());
      System.exit(2);
    }
    System.out.printf(
        "%d cores, Java %s%n%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
    System.out.println("| What | Ours | Baseline | Ratio | Goal |\n|---|---|---|---|---|");
    for (String name : wanted) {
      Path folder = Files.createTempDirectory("preview-bench");
      try {
        parts.get(name).run(folder.toRealPath());
      } finally {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    }
    System.exit(0);
  }
}
