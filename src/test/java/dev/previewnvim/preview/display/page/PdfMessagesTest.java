package dev.previewnvim.preview.display.page;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class PdfMessagesTest {
  private final PdfMessages messages = new PdfMessages();

  private Map<?, ?> changeOf(String name, String content) {
    Map<String, byte[]> files = Map.of(name, content.getBytes(US_ASCII));
    return (Map<?, ?>) messages.describe(new PageState.Pdf(name, null), files).get("change");
  }

  private static String summary(Map<?, ?> change) {
    String rest = new String((byte[]) change.get("rest"), US_ASCII);
    return change.get("base") + " " + change.get("kept") + " " + rest;
  }

  @Test
  void onlyTheBytesAfterTheCommonStartAreSent() {
    assertThat(summary(changeOf("a", "one two"))).isEqualTo(" 0 one two");
    assertThat(summary(changeOf("b", "one three"))).isEqualTo("result/a 5 hree");
    assertThat(summary(changeOf("c", "one"))).isEqualTo("result/b 3 ");
    assertThat(summary(changeOf("d", "one"))).isEqualTo("result/c 3 ");
  }

  @Test
  void aLargeFileIsLeftToBeFetchedAndIsTheBaseOfTheNext() {
    String large = "x".repeat(PdfMessages.MAX_SENT_BYTES + 1);
    assertThat(changeOf("a", large)).isNull();
    assertThat(summary(changeOf("b", large + "y"))).isEqualTo("result/a " + large.length() + " y");
  }
}
