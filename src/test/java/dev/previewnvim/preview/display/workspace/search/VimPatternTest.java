package dev.previewnvim.preview.display.workspace.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VimPatternTest {
  /** Patterns, separated by spaces. Each backslash is written as a backtick. */
  private static final List<String> PATTERNS =
      Splitter.onPattern("\\s")
          .omitEmptyStrings()
          .splitToList(
              """
              foo Foo `cFOO foo`C `Cfoo`c été ÉTÉ σ 😀 . a.b a`.b ^foo bar$ ^$ ^.$ a^b a$b $5 ^^ $$
              *a ^*a a* fo*b fo`+ fo`=b fo`?b o`{2} o`{2,} o`{,1}b o`{3,1}b o`{-1,}`zs. o`{}b o`{2`}
              f.`{-}`zso f.*`zso foo`|bar foo`| ^a`|r$ `(ab`)`+c `%(ab`)`{2} `(^a`) `(b$`) `(*a`)
              `(.`)`1 `(x`)`=a`1b `(a`|b`)`1 x`(foo`)`=y `(foo`|bar`)b a`%(`)*b foo`&... .*bar`&.*foo
              [abc] [^a-z] [A-Z] []a] [^]a] [a-] [-a] [a`]] [`t] [`n] [``] [`d] [`d97-`x63] [a [] [&&]
              [[:alpha:]] [[:upper:]] [[:lower:]1] [^[:upper:]f] [[:digit:][:space:]] [[:punct:]] [[a]
              [[:alnum:]]`{3} [^[:print:]] [[:xdigit:]] [é-ü] [`u00e9] `_[x] `_s `_. a`_.b `_^a b`_$
              `d `D `w`+ `W `s `S `a `A `l `L `u `U `x `X `h `H `o `O `k`{3} ^`K `Sf `u`l`+
              `<foo`> `<bar `<t t`> é`> `<. .`> `<語 `t `e `n `r a`nb `%d97 `%x41 `%u00e9 `%o141
              `%U1f600 `%^a b`%$ foo`zsbar foo`zebar `(a`zsb`)`+ a`zsb`|c foo`(bar`)`@= foo`(bar`)`@!
              `(foo`)`@<=bar `(foo`)`@<!bar `(a*`)`@>a 😀`@<=. `(o`|ab`)`@<=. a`/b `~ `* `[ a`$ `^ `` a`
              `v(foo|bar)+ `v<foo> `vfo{2} `va`.b `v`(a`) `v%(ab){2} `v(.)`1 `va^b `v^a|r$ `v`Sf `vfo=b
              `v(foo)@<=bar `v%d97 `va,b `v`$5 `va`+b a+b (a) a|b a{2} `Va.b `Va`.b `V*a `Vfo`*b `V^a
              `V`^a `Vb$ `Vb`$ `V[a `V`[ab] `Ma.b `M^a `Mb$ `Ma`.b `M~ `Va.`mb* b$`c `c^a `v(a)`Vb.
              """
                  .replace('`', '\\'));

  private static final List<String> TEXTS =
      List.of(
          "",
          "foo",
          "FOO",
          "Foo bar",
          "foobar",
          "bar foo_x",
          "fb",
          "fooob",
          "xy",
          "xfooy",
          "a.b",
          "ab",
          "ababc",
          "aa",
          "a\nb",
          "b\n",
          "a\tb\r\033",
          "*a",
          "a^b",
          "a$b",
          "$5",
          "^a",
          "b$",
          "(a)",
          "a|b",
          "a+b",
          "a,b",
          "a{2}",
          "[a]",
          "[]",
          "a/b~",
          "a\\",
          "-&",
          "d",
          "l'été",
          "ÉTÉ",
          "Σ",
          "😀",
          "😀foo",
          "日本語foo",
          "129",
          " Af",
          "xF");

  /** Prints the first match in each text, for each pattern and each setting of the options. */
  private static final String SCRIPT =
      """
      local input, all = vim.json.decode(io.open('input.json'):read('*a')), {}
      for _, pattern in ipairs(input.patterns) do
        for setting = 0, 3 do
          vim.o.ignorecase, vim.o.smartcase, vim.o.magic = setting % 3 > 0, setting == 2, setting < 3
          for _, text in ipairs(input.texts) do
            local at = -2
            if setting < 2 then
              at = vim.fn.match(text, pattern)
            elseif not text:find('\\n') and not pattern:find('\\\\[_n]') then
              -- Only a search in a buffer obeys 'smartcase' and 'magic'.
              vim.fn.setline(1, text)
              vim.fn.cursor(1, 1)
              local ok, place = pcall(vim.fn.searchpos, pattern, 'cnW')
              at = ok and place[2] - 1 or -2
            end
            table.insert(all, at > 0 and vim.str_utfindex(text, 'utf-16', at) or at)
          end
        end
      end
      io.write(vim.json.encode(all))
      """;

  private static final int NOT_COMPARED = -2;

  private static VimPattern of(String pattern) {
    return VimPattern.of(pattern, false, false, true);
  }

  @Test
  @Tag("tools")
  void matchesStartWhereNeovimsDoAndContainTheRequiredText(@TempDir Path folder)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    json.writeValue(
        folder.resolve("input.json").toFile(), Map.of("patterns", PATTERNS, "texts", TEXTS));
    Files.writeString(folder.resolve("match.lua"), SCRIPT);
    String neovim = TestTools.neovim("0.12").toString();
    JsonNode starts = json.readTree(TestTools.run(folder, neovim, "--clean", "-l", "match.lua"));
    List<String> differences = new ArrayList<>();
    int index = 0;
    for (String pattern : PATTERNS) {
      for (int setting = 0; setting < 4; setting++) {
        for (String text : TEXTS) {
          int expected = starts.get(index++).asInt();
          if (expected == NOT_COMPARED) {
            continue;
          }
          VimPattern ours = VimPattern.of(pattern, setting % 3 > 0, setting == 2, setting < 3);
          String required = ours.requiredText().toUpperCase(Locale.ROOT);
          if (ours.indexIn(text, () -> {}) != expected
              || (expected >= 0 && !text.toUpperCase(Locale.ROOT).contains(required))) {
            differences.add("/" + pattern + "/ " + setting + " in <" + text + ">: " + expected);
          }
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  @Test
  void theRequiredTextIsTheLongestThatEveryMatchHas() {
    Map.of(
            "\\<needle\\>", "needle",
            "ab.*long\\d", "long",
            "colou\\=r", "colo",
            "\\v(abc)+d", "abc",
            "a\\(bc\\)\\zsd", "abcd",
            "one\\|two", "",
            "\\(long\\)\\@!a", "a",
            "\\V1.5%", "1.5%")
        .forEach((pattern, text) -> assertThat(of(pattern).requiredText()).isEqualTo(text));
  }

  @Test
  void aRefusalNamesTheItem() {
    String[] patternsAndItems = {
      "a\\%Vb",
      "\\%V",
      "\\%23lb",
      "\\%23l",
      "\\%>'a",
      "\\%>'a",
      "a~",
      "~",
      "a\\(b",
      "\\(",
      "a\\)",
      "\\)",
      "\\+",
      "\\+",
      "a**",
      "*",
      "a\\{1",
      "\\{",
      "a\\1",
      "\\1",
      "[z-a]",
      "z-a",
      "\\f",
      "\\f",
      "\\z(a",
      "\\z(",
      "[[=a=]]",
      "[=a=]",
      "\\(a*\\)\\@<=b",
      "\\@<=",
      "\\%U99999999",
      "\\%U99999999",
      "\\v" + "(".repeat(60),
      "("
    };
    for (int i = 0; i < patternsAndItems.length; i += 2) {
      String pattern = patternsAndItems[i];
      assertThatThrownBy(() -> of(pattern))
          .isInstanceOf(Refusal.class)
          .hasMessageStartingWith(patternsAndItems[i + 1] + " in the pattern ");
    }
  }

  @Test
  void aMatchThatWouldNotEndIsStoppedOrRefused() {
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    String letters = "a".repeat(200);
    VimPattern slow = of("a*".repeat(20) + "\\d");
    assertThatThrownBy(() -> slow.isIn(letters, stop)).isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> slow.isIn(letters, () -> {})).hasMessageContaining("takes too long");
    // This pattern backtracks without reading any character.
    assertThatThrownBy(() -> of("\\v" + "(|)".repeat(60) + "$").isIn("a", stop))
        .isInstanceOf(CancellationException.class);
    String longCell = "ab".repeat(200_000) + "1";
    assertThat(of("\\l*\\d").isIn(longCell, () -> {})).isTrue();
    assertThatThrownBy(() -> of("\\v(a|b)*\\d").isIn(longCell, () -> {}))
        .hasMessageContaining("repeats a group too often");
  }
}
