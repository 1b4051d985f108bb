package dev.previewnvim.preview.format.typst.markup;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.source.SourceText;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkupTest {
  private static final Path FILE = Path.of("/nowhere/a.typ").toAbsolutePath();

  /** With each marker as its number in angle quotes. */
  private static String marked(String text, boolean inCode) {
    return new Markers(inCode)
        .mark(FILE, SourceText.of(text.replace('¶', '\n')))
        .replaceAll("#if sys[^;]*;|#h\\(0pt\\);", "")
        .replaceAll("#(?:context )?metadata\\(\\(preview: (\\d+)[^)]*\\)\\);", "‹$1›")
        .replace('\n', '¶');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      value = {
        "One // two¶/* a /* b */ c */ three | ‹0›One‹1› // two¶/* a /* b */ c */ ‹2›three‹3›",
        "- a¶  + b <x> | - ‹0›a‹1›¶  + ‹2›b <x>‹3›",
        "== Title <t> | ‹0›¶== Title <t>",
        "a \\¶see https://a.b//c | ‹0›a ‹1›\\¶‹2›see ‹3›https://a.b//c",
        "#f(x)¶<x> | ‹0›#f(x)¶<x>",
        "#set a(b: [c¶d])¶#let f(x) = [e¶f]¶#include \"a]\" | #set a(b: [c¶d])¶#let f(x) = [e¶f]¶#include \"a]\"",
        "#let a = [b¶c] | #let a = [‹0›b‹1›¶‹2›c‹3›]",
        "#if a [b¶] else { [c] }. | ‹0›#if a [‹2›b‹3›¶] else { [‹4›c‹5›] }.‹1›",
        "a#footnote[b] #emph[c] | ‹0›a#footnote[‹2›b‹3›] #emph[c]‹1›",
        "```¶#a[b¶``` | ‹0›```¶#a[b¶```‹1›",
        "$ a \\¶b /¶c + f(¶d) $ <e> | $ ‹0›a ‹1›\\¶‹2›b /¶c + f(¶d)‹3› $ <e>",
        "\\$ \\# $a \"$\"$ | ‹0›\\$ \\# $a \"$\"$‹1›"
      })
  void markersGoOnlyWhereTheyChangeNothing(String text, String expected) {
    assertThat(marked(text, true)).isEqualTo(expected);
  }

  @Test
  void theCarefulMarkersLeaveCodeAlone() {
    assertThat(marked("#f[a¶b]¶c", false)).isEqualTo("#f[a¶b]¶‹0›c‹1›");
  }

  @Test
  void aHollowTextKeepsAllThatCounts() {
    String text =
        "= A b\nWords $x$ @key#footnote[n] more<l>\n$ a + b $\n\nKept\nwords.\n\n- Gone $ #f() $\n";
    ProseStripper.Cut cut = ProseStripper.of(SourceText.of(text), 5, 5);
    assertThat(cut.before().replaceAll(" +", " "))
        .isEqualTo("= A b\n @key#footnote[n] x<l>\n$ x $\n\n");
    assertThat(text.substring(cut.from(), cut.to())).isEqualTo("Kept\nwords.\n\n");
    assertThat(cut.after().strip()).isEqualTo("$ #f() $");
  }

  @Test
  void fillerTextIsProseUnlessItIsComputedWith() {
    String kept = "#lorem(n.step()) #lorem(2).len() #loremx(2) #f(lorem(2))";
    ProseStripper.Cut cut =
        ProseStripper.of(SourceText.of("#lorem(300)\n#lorem( 5 ); a\n" + kept), -1, -1);
    assertThat(cut.before().strip()).isEqualTo(kept);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anyTextIsReadToItsEndAndLosesNothing() {
    List<String> parts =
        Splitter.on('|')
            .splitToList(
                "#|[|]|(|)|{|}|$|\"|`|\\|\n| |a|=|- |//|/*|*/|<l>|@r|;|.|let |if | else|context |😀");
    Random random = new Random(1);
    for (int run = 0; run < 5000; run++) {
      String text =
          random.ints(14, 0, parts.size()).mapToObj(parts::get).collect(Collectors.joining());
      assertThat(marked(text, true).replaceAll("‹\\d+›|[¶ ]", ""))
          .isEqualTo(text.replaceAll("[\n ]", ""));
      ProseStripper.Cut cut = ProseStripper.of(SourceText.of(text), 1, 1);
      assertThat(cut.from()).isBetween(0, cut.to());
    }
    assertThat(marked("#[".repeat(50_000), true)).contains("#[#[");
  }
}
