package dev.previewnvim.preview.display.window.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.support.Pdfs;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PdfLinksTest {
  private static final Rectangle BOX = new Rectangle(100, 50, 30, 10);

  @TempDir Path folder;

  private Snapshot open(Pdfs.Change... changes) throws IOException {
    Path pdf = Files.write(folder.resolve("a.pdf"), Pdfs.of("Tide", 3, changes));
    return Snapshot.of(new Content.Written(List.of(pdf)), folder, "");
  }

  /** Returns the target of a link whose action is this dictionary, in PDF's syntax. */
  private Link.Target targetOf(String action) throws IOException {
    Object parsed = new PDFStreamParser(action.getBytes(ISO_8859_1)).parseNextToken();
    try (Snapshot pdf =
        open(
            Pdfs.withLink(
                1, BOX, (any, link) -> link.getCOSObject().setItem(COSName.A, (COSBase) parsed)))) {
      return pdf.links(1, TimeLimit.uncancelled()).get(0).target();
    }
  }

  @Test
  void theWebOtherPdfsAndPagesAreFollowed() throws IOException {
    Map<String, Link.Target> expected =
        Map.of(
            "/S/URI/URI(https://example.org/a?b#c)", new Link.Web("https://example.org/a?b#c"),
            "/S/URI/URI(mailto:a@example.org)", new Link.Web("mailto:a@example.org"),
            "/S/URI/URI(my%20notes.PDF#page=4)", new Link.OtherPdf("my notes.PDF", "", 4),
            "/S/GoToR/F(../b.pdf)/D(lemma.3)", new Link.OtherPdf("../b.pdf", "lemma.3", 0),
            "/S/GoToR/F(b.pdf)/D[1/Fit]", new Link.OtherPdf("b.pdf", "", 2),
            "/S/GoTo/D(lemma.3)", new Link.Named("lemma.3"),
            "/S/GoTo/D[1/FitH 700]", new Destination(2, 0, 92),
            "/S/GoTo/D[2/XYZ null null null]", Destination.topOf(3),
            "/S/Named/N/NextPage", Destination.topOf(2),
            "/S/Named/N/GoBack", new Link.History(false));
    for (Map.Entry<String, Link.Target> each : expected.entrySet()) {
      assertThat(targetOf("<<" + each.getKey() + ">>")).isEqualTo(each.getValue());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/S/Launch/F(setup.sh), would launch a program for setup.sh",
    "/S/Launch/Win<</F(cmd.exe)>>, would launch a program",
    "/S/URI/URI(file:///bin/sh), would launch a program for /bin/sh",
    "/S/URI/URI(run:tool), would launch a program for run:tool",
    "/S/URI/URI(javascript:1), would launch a program",
    "/S/GoToR/F(//server/share/b.pdf)/D(x), another machine",
    "/S/JavaScript/JS(1), would run a script",
    "/S/GoTo/D[7/Fit], leads nowhere"
  })
  void allElseIsRefusedWithAReason(String action, String reason) throws IOException {
    assertThat(targetOf("<<" + action + ">>"))
        .isInstanceOfSatisfying(
            Link.Refused.class, refused -> assertThat(refused.reason()).contains(reason));
  }

  @Test
  void linksAndTheirTargetsTurnWithTheirPages() throws IOException {
    Pdfs.Change turned = document -> document.getPages().forEach(page -> page.setRotation(90));
    try (Snapshot pdf = open(Pdfs.withLink(1, BOX, Pdfs.toPlace(2, 200)), turned)) {
      assertThat(pdf.links(1, TimeLimit.uncancelled()))
          .containsExactly(
              new Link(List.of(new Area(1, 732, 100, 742, 130)), new Destination(2, 592, 72)));
    }
  }
}
