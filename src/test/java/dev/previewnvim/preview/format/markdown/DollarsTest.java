package dev.previewnvim.preview.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import dev.previewnvim.preview.format.markdown.dialect.Dialect;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the formulas that we and pandoc find in a seeded set of lines with dollar signs. */
@Tag("tools")
class DollarsTest {
  /**
   * The deliberate differences from pandoc. Each pattern describes a line from the dollar sign at
   * which only one of the two finds a formula.
   */
  private enum Difference {
    /** Notes mention shell variables and paths, which pandoc garbles unless they are escaped. */
    SHELL_VARIABLES_ARE_TEXT(
        false,
        "\\$(?:[({]?\\w[^$^]*[/:.\"(]\\$[({\\\\]?\\w|(?:[A-Z]{2}|\\{\\w)[^$^]*\\$(?:[A-Z]{2}|\\{\\w))",
        Dialect.values()),

    /** R names a column as in "df$price", and GitHub opens no formula directly after a name. */
    A_SIGN_INSIDE_A_NAME_IS_TEXT(
        false, "(?<=[\\w)\\]])\\$[a-zA-Z][^$\\\\]*\\$[a-zA-Z]", Dialect.GITHUB),

    /** Much of the world writes the sign after the amount, as in "5$, or 6$". */
    AMOUNTS_BEFORE_THE_SIGN_ARE_TEXT(
        false, "\\$[,;.]? (?:\\p{L}{2,},? )+[\\d.,]+\\$", Dialect.values()),

    /** A sign after an opening bracket is a unit, as in "cost ($)", or starts something new. */
    AN_OPENING_BRACKET_ENDS_NO_FORMULA(false, "\\$[^$^]* \\(\\$", Dialect.values()),

    /** A sign in a code span belongs to the code, as on GitHub and in Jupyter. */
    A_CODE_SPAN_ENDS_NO_FORMULA(false, "\\$[^$]*`", Dialect.values()),

    /** A sign in a URL belongs to the URL, which a formula would break. */
    A_URL_ENDS_NO_FORMULA(false, "\\$[^$]*://", Dialect.values()),

    /**
     * MkDocs, Docusaurus and mdbook-katex allow a digit after a formula. GitHub does not, but its
     * dialect is also that of every file which is written for no particular tool.
     */
    A_DIGIT_MAY_FOLLOW(
        true,
        "\\$(?:[^$\\d ][^$ ]*|[^$]*(?:\\\\[a-z]|\\^)[^$]*)\\$\\d",
        Dialect.GITHUB,
        Dialect.MKDOCS,
        Dialect.DOCUSAURUS,
        Dialect.MDBOOK),

    /** remark-math allows spaces just inside the signs. */
    SPACES_MAY_PAD(true, "\\$(?: [^$]+|[^$]+ )\\$", Dialect.DOCUSAURUS);

    private final boolean isOurFormula;
    private final Pattern pattern;
    private final ImmutableSet<Dialect> dialects;

    Difference(boolean isOurFormula, String pattern, Dialect... dialects) {
      this.isOurFormula = isOurFormula;
      this.pattern = Pattern.compile(pattern);
      this.dialects = ImmutableSet.copyOf(dialects);
    }
  }

  private static final List<String> FORMULAS =
      split(
          "x|n|ab|2|10^3|\\mu|\\pm|\\Delta|^\\circ|_2|a + b|f(x)|2x + 1|-1|<|\\times|x_{i}|AB|[0, 1)"
              + "|\\frac{a}{b}|\\text{if $y$ is}|\\$5|a \\le b|k-|\\{a\\}|x'|1.5|P(A)");
  private static final List<String> OTHERS =
      split(
          "$5|$6.50|$1,000|US$20|($7)|$5-$6|$3/$4|5$|12 $|$ 8|$5k|\\$9|$HOME|$HOME/$USER|$PATH:$HOME"
              + "|${a}${b}|$dir/$file|$1|\"$name\"|`$x`|`echo $a$b`|https://example.org/?$top=1|$");
  private static final List<String> WORDS =
      split("and|or|costs|where|the|so that|größer|温度|is about");
  private static final List<String> BEFORE = split("||||||25|(|pH|-|温");
  private static final List<String> AFTER = split("||||||C|M|th|5|10|NN|)|.|,|-fold|度");
  private static final List<String> GAPS = split(" | | | |, |. |; ");

  private static final List<String> lines = new ArrayList<>();
  private static final List<List<String>> pandocs = new ArrayList<>();
  private static Path folder;

  private static List<String> split(String choices) {
    return Splitter.on('|').splitToList(choices);
  }

  @BeforeAll
  static void askPandoc(@TempDir Path root) throws IOException {
    folder = root;
    Random random = new Random(25);
    for (int i = 0; i < 3000; i++) {
      lines.add(line(random));
    }
    Files.writeString(root.resolve("lines.md"), String.join("\n\n", lines));
    // Without raw TeX and scripts, which are other syntax that can take a dollar sign.
    String from = "--from=markdown-raw_tex-superscript-subscript";
    TestTools.run(root, TestTools.pandoc("3").toString(), from, "-o", "lines.json", "lines.md");
    for (JsonNode paragraph :
        new ObjectMapper().readTree(Files.readString(root.resolve("lines.json"))).get("blocks")) {
      List<String> formulas = new ArrayList<>();
      collect(paragraph, formulas);
      pandocs.add(formulas);
    }
    assertThat(pandocs).hasSameSizeAs(lines);
  }

  private static void collect(JsonNode node, List<String> formulas) {
    if (node.path("t").asText().equals("Math")) {
      formulas.add(node.at("/c/1").asText());
    } else {
      node.forEach(child -> collect(child, formulas));
    }
  }

  private static String line(Random random) {
    StringBuilder line = new StringBuilder("Here");
    for (int pieces = 1 + random.nextInt(4); pieces > 0; pieces--) {
      line.append(pick(GAPS, random));
      if (random.nextBoolean()) {
        line.append(pick(WORDS, random)).append(' ');
      }
      if (random.nextInt(5) < 2) {
        line.append(pick(OTHERS, random));
      } else {
        line.append(pick(BEFORE, random))
            .append(random.nextInt(10) == 0 ? "$ " : "$")
            .append(pick(FORMULAS, random))
            .append(random.nextInt(10) == 0 ? " $" : "$")
            .append(pick(AFTER, random));
      }
    }
    return line.toString();
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @ParameterizedTest
  @EnumSource(Dialect.class)
  void everyDifferenceFromPandocIsDeliberate(Dialect dialect) {
    RenderedFile buffer = new RenderedFile(folder, "doc.md");
    buffer.options.put("dialect", dialect.name());
    List<Element> paragraphs = buffer.page(String.join("\n\n", lines)).children();
    assertThat(paragraphs).hasSameSizeAs(lines);
    Set<Difference> met = EnumSet.noneOf(Difference.class);
    List<String> unexplained = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      List<String> ours =
          paragraphs.get(i).select(".math").stream().map(Element::wholeText).toList();
      List<String> theirs = pandocs.get(i);
      if (!ours.equals(theirs)) {
        explain(line, ours, theirs, dialect)
            .ifPresentOrElse(
                met::add, () -> unexplained.add(line + "  " + ours + " " + theirs + "\n"));
      }
    }
    assertThat(unexplained).isEmpty();
    assertThat(met)
        .containsExactlyElementsOf(
            Arrays.stream(Difference.values())
                .filter(any -> any.dialects.contains(dialect))
                .toList());
  }

  /** Explains a line's first difference. The signs after it pair up differently as a result. */
  private static Optional<Difference> explain(
      String line, List<String> ours, List<String> theirs, Dialect dialect) {
    boolean digitMayFollow = Difference.A_DIGIT_MAY_FOLLOW.dialects.contains(dialect);
    int same = 0;
    int from = 0;
    for (;
        same < Math.min(ours.size(), theirs.size()) && ours.get(same).equals(theirs.get(same));
        same++) {
      from = startOf(ours, same, line, from, false) + ours.get(same).length() + 2;
    }
    int our = startOf(ours, same, line, from, digitMayFollow);
    int their = startOf(theirs, same, line, from, false);
    int start = Math.min(our, their);
    String text =
        line.substring(0, start) + line.substring(start).replaceAll("\\\\\\$|\\$y\\$", "y");
    return Arrays.stream(Difference.values())
        .filter(rule -> rule.dialects.contains(dialect) && rule.isOurFormula == (our < their))
        .filter(
            rule ->
                rule.pattern
                    .matcher(text)
                    .region(start, text.length())
                    .useTransparentBounds(true)
                    .lookingAt())
        .findFirst();
  }

  private static int startOf(
      List<String> formulas, int index, String line, int from, boolean digitMayFollow) {
    if (index >= formulas.size()) {
      return line.length();
    }
    String written = Pattern.quote("$" + formulas.get(index) + "$");
    Matcher found = Pattern.compile(digitMayFollow ? written : written + "(?!\\d)").matcher(line);
    assertThat(found.find(from)).as(line).isTrue();
    return found.start();
  }
}
