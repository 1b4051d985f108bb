package dev.previewnvim.preview.format.latex.project;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.preview.source.SourceText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * What can be learned from the text of one TeX source alone. A scan is kept while its text stays
 * the same, so that a keystroke in a book costs the scan of one chapter. Thread-safe.
 */
public final class ScannedSource {
  private static final Pattern GRAPHICS_PATH =
      Pattern.compile("\\\\graphicspath\\s*+\\{((?:\\s*+\\{[^{}]{0,500}+\\}){1,50}+)");

  /** How many characters of all documents' sources have their scans kept. */
  private static final int KEPT_CHARS = 4 << 20;

  private static final Cache<Path, ScannedSource> KEPT =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(KEPT_CHARS)
          .<Path, ScannedSource>weigher((file, scan) -> scan.code.length() + 1000)
          .build();

  private final SourceText text;
  private final String code;
  private final List<FileArguments.FileArgument> arguments;
  private final List<String> imageFolders;
  private final boolean ascii;
  private final Supplier<SafeLines> safeLines;
  private final Map<Predicate<String>, Boolean> answers = new ConcurrentHashMap<>();

  private ScannedSource(SourceText text) {
    String live = TexCode.live(text.text());
    Splitter folders = Splitter.on(CharMatcher.anyOf("{}")).trimResults().omitEmptyStrings();
    this.text = text;
    this.code = live;
    this.arguments = FileArguments.in(live);
    this.imageFolders =
        GRAPHICS_PATH
            .matcher(live)
            .results()
            .flatMap(list -> folders.splitToStream(list.group(1)))
            .toList();
    this.ascii = CharMatcher.ascii().matchesAllOf(live);
    this.safeLines = Suppliers.memoize(() -> new SafeLines(text, live));
  }

  /** Returns the scan of {@code text}, which is the present text of {@code file}. */
  public static ScannedSource of(Path file, SourceText text) {
    ScannedSource scan = KEPT.getIfPresent(file);
    if (scan == null || !scan.text.text().equals(text.text())) {
      scan = new ScannedSource(text);
      KEPT.put(file, scan);
    }
    return scan;
  }

  public SourceText text() {
    return text;
  }

  /** Returns the {@linkplain TexCode#live live} code. */
  public String code() {
    return code;
  }

  List<FileArguments.FileArgument> arguments() {
    return arguments;
  }

  /** Returns the folders that {@code \graphicspath} names. */
  List<String> imageFolders() {
    return imageFolders;
  }

  /** Whether the live code is all ASCII. */
  boolean isAscii() {
    return ascii;
  }

  public SafeLines safeLines() {
    return safeLines.get();
  }

  /**
   * Whether the live code passes {@code test}, which must be a constant, since the answer is kept.
   */
  boolean passes(Predicate<String> test) {
    return answers.computeIfAbsent(test, each -> each.test(code));
  }
}
