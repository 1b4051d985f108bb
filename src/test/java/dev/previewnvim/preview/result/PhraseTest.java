package dev.previewnvim.preview.result;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The host searches the sources and the page searches the PDF, and both must pick alike. */
class PhraseTest {
  private static final String IN_THE_PAGE =
      """
      import { readFileSync } from 'node:fs';
      import { findPhrase } from './src/main/resources/web/pdf/phrase.js';
      for (const { phrase, letters } of JSON.parse(readFileSync(0, 'utf8'))) {
        console.log(findPhrase(phrase, letters)?.from ?? -1);
      }
      """;

  private static final List<String> WORDS =
      List.of(
          "a of the ebb tide boat keel harbour morning lighthouse rope salt anchor".split(" ", -1));

  record Search(Phrase phrase, String letters) {
    int inTheHost() {
      return phrase
          .find(letters, 0, letters.length(), 0)
          .filter(Phrase.Match::convincing)
          .map(Phrase.Match::offset)
          .orElse(-1);
    }
  }

  private static List<Integer> inThePage(List<Search> searches) throws IOException {
    List<String> node = List.of("node", "--input-type=module", "--eval", IN_THE_PAGE);
    CommandLine command =
        new CommandLine(
            node,
            TestTools.PROJECT,
            TestTools.env(),
            new ObjectMapper().writeValueAsString(searches));
    try (Processes processes = new Processes()) {
      Outcome outcome = new Runner(processes).run(command);
      assertThat(outcome.code()).as(outcome.text()).isZero();
      return outcome.stdout().lines().map(Integer::valueOf).toList();
    }
  }

  private static List<String> words(Random random, int count) {
    return Stream.generate(() -> WORDS.get(random.nextInt(WORDS.size()))).limit(count).toList();
  }

  @Test
  @Tag("tools")
  void aFootnoteIsFoundWhereItIsPrintedRatherThanAmongItsNeighbours() throws IOException {
    Phrase phrase =
        new Phrase(
            List.of("lighthouse", "morning", "handwritten", "note", "harbour", "anchor"), 2, 3);
    Search search =
        new Search(phrase, "lighthousemorningharbouranchor" + "x".repeat(70) + "handwrittennote");
    assertThat(search.inTheHost()).isEqualTo(100);
    assertThat(inThePage(List.of(search))).containsExactly(100);
  }

  @Test
  @Tag("tools")
  void bothSidesAgreeOnRandomText() throws IOException {
    Random random = new Random(7);
    List<Search> searches = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      int first = random.nextInt(6);
      Phrase phrase = new Phrase(words(random, 9), first, first + random.nextInt(3));
      searches.add(new Search(phrase, String.join("", words(random, 5 + random.nextInt(60)))));
    }
    List<Integer> expected = searches.stream().map(Search::inTheHost).toList();
    assertThat(expected).contains(-1).anyMatch(offset -> offset > 100);
    assertThat(inThePage(searches)).isEqualTo(expected);
  }
}
