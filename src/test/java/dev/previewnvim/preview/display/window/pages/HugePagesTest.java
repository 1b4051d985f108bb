package dev.previewnvim.preview.display.window.pages;

import static dev.previewnvim.preview.display.window.pages.HugeFiles.deflated;
import static dev.previewnvim.preview.display.window.pages.HugeFiles.flate;
import static dev.previewnvim.preview.display.window.pages.HugeFiles.hex;
import static dev.previewnvim.preview.display.window.pages.HugeFiles.pdf;
import static dev.previewnvim.preview.display.window.pages.HugeFiles.pdfOfPicture;
import static dev.previewnvim.preview.display.window.pages.HugeFiles.png;
import static dev.previewnvim.preview.display.window.pages.HugeFiles.stream;
import static dev.previewnvim.preview.display.window.pages.HugeFiles.svg;
import static dev.previewnvim.preview.display.window.pages.HugeFiles.svgImage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.sourcemap.synctex.SyncTexParser;
import dev.previewnvim.preview.web.Standalone;
import dev.previewnvim.support.SmallHeap;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files that unpack to more than the heap are refused. All cases run in one child JVM that exits
 * when it runs out of memory, as the host does. Its heap is only 128 MB, which fills quickly.
 */
public class HugePagesTest {
  private static final String MEMORY = "it needs more memory than the limit of 9";
  private static final String CONTENTS = "/Contents 4 0 R";
  private static final String GREY = "/Subtype/Image/BitsPerComponent 8/ColorSpace/DeviceGray";

  @TempDir Path folder;

  @Test
  void eachIsRefusedAndTheSameProcessStillDraws() throws Exception {
    SmallHeap.run(getClass(), folder, "-Xmx128m", "-Djava.awt.headless=true");
  }

  public static void main(String[] arguments) throws IOException {
    HugePagesTest test = new HugePagesTest();
    test.folder = Path.of(arguments[0]);
    test.pdfStreams();
    test.pdfPictures();
    test.pictures();
    test.syncTexFiles();
    assertThatThrownBy(
            () -> Standalone.html(Standalone.Purpose.READING, "", "", "", "x".repeat(40 << 20), ""))
        .hasMessageContaining(MEMORY);
    String scanAt600Dpi =
        pdfOfPicture(flate(GREY + "/Width 4960/Height 7016", "", "\0", 34), "null");
    assertThat(test.colourOf("a.pdf", scanAt600Dpi)).isEqualTo(Color.BLACK);
    // Under Wine, one of the JVM's shutdown hooks never returns after drawing, so none is run.
    Runtime.getRuntime().halt(0);
  }

  private Color colourOf(String name, String bytes) throws IOException {
    Path file = Files.writeString(folder.resolve(name), bytes, ISO_8859_1);
    try (Snapshot pages = Snapshot.of(new Content.Written(List.of(file)), folder, "")) {
      return new Color(
          pages.draw(TestTiles.plain(1, 1, 0, 0, 99, 99), TimeLimit.uncancelled()).getRGB(50, 50));
    }
  }

  private void refused(String name, String bytes, String message) {
    assertThatThrownBy(() -> colourOf(name, bytes))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  private void pdfStreams() {
    for (String file :
        List.of(
            pdf(CONTENTS, flate("", "(", "x", 900)),
            pdf(CONTENTS, flate("", "", "[]", 9)),
            pdf(CONTENTS, flate("", "", "q ", 9)),
            pdf("/Contents[" + "4 0 R ".repeat(50) + "]", flate("", "", " ", 9)),
            pdf(
                CONTENTS
                    + "/Resources<</Shading<</S<</ShadingType 2/ColorSpace/DeviceGray"
                    + "/Coords[0 0 500 500]/Function 5 0 R>>>>>>",
                stream("", "/S sh"),
                stream(
                    "/FunctionType 0/Domain[0 1]/Range[0 1]/BitsPerSample 8/Size[900000000]", "x")),
            HugeFiles.pdfOfObjectStream(flate("/Type/ObjStm/N 1/First 4", "1 0 ", " ", 900)),
            HugeFiles.pdfOfTable(
                "%PDF-1.7\n",
                flate("/Type/XRef/Root 1 0 R/Size 5000000/W[1 1 1]", "", "\1\11\0", 15)))) {
      refused("a.pdf", file, MEMORY);
    }
    refused("a.pdf", pdf("").replace("Count 1         ", "Count 2000000000"), "limit of 100,000");
  }

  private void refusedPicture(String picture, String message) {
    refused("a.pdf", pdfOfPicture(picture, "null"), message);
  }

  private void pdfPictures() throws IOException {
    String small = GREY + "/Width 8/Height 2000";
    refusedPicture(
        flate(small + "/DecodeParms<</Predictor 12/Columns 200000000>>", "", "\0", 1), MEMORY);
    refusedPicture(stream(small + "/Filter/DCTDecode", HugeFiles.jpeg(20_000)), "100 million");
    refusedPicture(stream(small + "/Filter/JPXDecode", HugeFiles.jpeg2000(9000)), MEMORY);
    refusedPicture(
        stream(small + "/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns 1000000>>", "x"),
        "100 million");
    refusedPicture(
        flate("/Subtype/Image/ImageMask true/Width 9999/Height 9999", "", "\0", 12), MEMORY);
    String dotWithLargeMask =
        pdfOfPicture(
            flate(GREY + "/Width 1/Height 1/SMask 5 0 R", "", "\0", 1),
            flate(GREY + "/Width 6000/Height 6000", "", "\377", 35));
    assertThat(colourOf("a.pdf", dotWithLargeMask)).isEqualTo(Color.BLACK);
  }

  private void pictures() {
    refused("a.png", png(20_000_000, 1, ""), "1 million on a side");
    refused("a.webp", HugeFiles.webp(9999), MEMORY);
    refused("a.svg", svg(svgImage(png(9999, 9999, ""))), MEMORY);
    refused("a.svg", svg(svgImage(png(2000, 2000, "")).repeat(12)), MEMORY);
    refused("a.svg", svg("<g/>".repeat(1_000_000)), MEMORY);
    // JSVG allocates a pattern's tile where no check can reach.
    String pattern =
        "<pattern id='p' width='20000' height='20000' patternUnits='userSpaceOnUse'><rect width='9' height='9'/></pattern><rect width='600' height='600' fill='url(#p)'/>";
    refused("a.svg", svg(pattern), "more memory than Java's heap");
  }

  private static byte[] gzip(String start, String repeated) {
    return (hex("1f8b0800000000000003") + deflated(start, repeated, 900)).getBytes(ISO_8859_1);
  }

  private void syncTexFiles() {
    assertThatThrownBy(() -> SyncTexParser.open(gzip("", "x\n")).readAllBytes())
        .hasMessage("the SyncTeX file unpacks to more than the limit of 21 MB");
    for (String repeated : List.of("x", "(\n")) {
      assertThat(new SyncTex(gzip("Input:1:a.tex\n{1\n", repeated), folder).sources()).isEmpty();
    }
  }
}
