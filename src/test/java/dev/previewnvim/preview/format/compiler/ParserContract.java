package dev.previewnvim.preview.format.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** What holds for every compiler's parser, and for the scan of its sources, whatever the input. */
public abstract class ParserContract {
  private static final Path MAIN = Path.of("/nowhere/main").toAbsolutePath();
  private static final int LARGE = 300_000;

  /** Linear work on the large inputs takes a small part of this, and quadratic work far more. */
  private static final Duration HANG = Duration.ofSeconds(60);

  /** Output of the compiler in every shape that the parser knows. */
  protected abstract String output();

  /** A source with every construct that the scan knows. */
  protected abstract String source();

  protected abstract List<Problem> parse(String output, Locator locator);

  protected abstract void scan(Path main, Sources sources);

  @Property(seed = "7")
  public void survivesAnyBytes(@ForAll byte[] output, @ForAll byte[] source) {
    check(new String(output, UTF_8), new String(source, UTF_8));
  }

  @Property(seed = "11", tries = 300, edgeCases = EdgeCasesMode.NONE)
  public void survivesDamagedText(
      @ForAll("outputs") String output, @ForAll("sources") String source) {
    check(output, source);
  }

  @Test
  public void staysLinear() {
    assertTimeoutPreemptively(
        HANG,
        () -> {
          check(large(output()), large(source()));
          check(large(output().replace('\n', ' ')), large(source().replace('\n', ' ')));
          for (String filler : List.of(" ", "\n", "(", "[", "a", "-", "\"", "1:")) {
            check(stretched(output(), filler), stretched(source(), filler));
          }
        });
  }

  private void check(String output, String source) {
    Sources sources = new Sources(Map.of(MAIN, source));
    scan(MAIN, sources);
    for (Problem problem : parse(output, new Locator(MAIN, MAIN.getParent(), sources, List.of()))) {
      assertThat(problem.file()).isEqualTo(MAIN);
      assertThat(problem.line()).isBetween(Problem.UNKNOWN, problem.endLine());
      assertThat(problem.column()).isGreaterThanOrEqualTo(Problem.UNKNOWN);
      assertThat(problem.message()).isNotNull();
    }
  }

  private static String large(String text) {
    return text.repeat(LARGE / text.length());
  }

  /** The text, and then each of its lines with a long run in the middle, and one run at the end. */
  private static String stretched(String text, String filler) {
    String run = filler.repeat(1_500 / filler.length());
    return text.lines()
            .map(line -> line.substring(0, line.length() / 2) + run + line)
            .collect(Collectors.joining("\n", text, "\n"))
        + filler.repeat(LARGE / filler.length());
  }

  @Provide
  public Arbitrary<String> outputs() {
    return damaged(output());
  }

  @Provide
  public Arbitrary<String> sources() {
    return damaged(source());
  }

  /** Runs of its lines, pieces of it and noise in any order, some with extreme numbers. */
  private static Arbitrary<String> damaged(String text) {
    List<String> lines = Splitter.on('\n').splitToList(text);
    Arbitrary<String> runs =
        Arbitraries.integers()
            .between(0, lines.size() - 1)
            .map(at -> String.join("\n", lines.subList(at, Math.min(at + 5, lines.size()))) + "\n");
    Arbitrary<String> pieces =
        Arbitraries.integers()
            .between(0, text.length() - 1)
            .map(at -> text.substring(at, Math.min(at + 25, text.length())));
    Arbitrary<String> renumbered =
        runs.flatMap(
            run ->
                Arbitraries.of("0", "999999999", "99999999999999999999")
                    .map(number -> run.replaceAll("\\d+", number)));
    return Arbitraries.oneOf(runs, pieces, renumbered, Arbitraries.strings().ofMaxLength(6))
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }
}
