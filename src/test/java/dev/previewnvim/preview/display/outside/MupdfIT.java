package dev.previewnvim.preview.display.outside;

import static dev.previewnvim.support.Patience.soon;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.process.ProcessState;
import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real mupdf, whose title tells how many pages it has read. */
class MupdfIT {
  @TempDir Path folder;

  private Sample build(int pages) throws IOException {
    String text = "Page\n" + "#pagebreak()\nPage\n".repeat(pages - 1);
    return Sample.typst(Files.writeString(folder.resolve("my notes.typ"), text));
  }

  @Test
  void opensReloadsComesBackAndEnds() throws IOException {
    try (Desktop desktop = new Desktop(folder);
        Outside outside = new Outside(build(1), folder)) {
      outside.context.env.put("PATH", TestTools.env().get("PATH"));
      outside.context.env.putAll(desktop.variables);
      outside.watch("mupdf");
      // A signal that came before its handler would kill it.
      outside.save();
      String window = desktop.awaitWindow("mupdf", "1/1");

      outside.build(build(3).result());
      assertThat(desktop.awaitWindow("mupdf", "1/3")).isEqualTo(window);

      desktop.quit("mupdf");
      outside.build(build(2).result());
      outside.display.open(true);
      desktop.awaitWindow("mupdf", "1/2");

      outside.display.close();
      desktop.awaitNoWindow("mupdf");
      assertThat(outside.context.warnings).isEmpty();
    }
  }

  @Test
  void aSignalThatTheViewerForgetsIsSentAgain() throws IOException {
    try (Outside outside = new Outside(build(1), folder)) {
      // Like a busy mupdf, this one does nothing about its first signal.
      StandIn viewer =
          outside.install(
              "mupdf",
              """
              exec /usr/bin/perl -e '
                $SIG{HUP} = sub { $seen++ };
                select undef, undef, undef, 0.05 until $seen > 1;
                open my $pdf, "<", $ARGV[0];
                <$pdf>;
                open my $mark, ">", $ARGV[1];
                sleep 120' "$1" "$0.read"
              """);
      outside.watch("mupdf");
      outside.save();
      soon().until(() -> Files.exists(Path.of(viewer.program() + ".read")));
      assertThat(outside.context.warnings).isEmpty();
    }
  }

  @Test
  void aResultThatComesWhileMupdfIsBusyIsShown() throws IOException {
    try (Desktop desktop = new Desktop(folder);
        Outside outside = new Outside(build(1), folder)) {
      outside.context.env.put("PATH", TestTools.env().get("PATH"));
      outside.context.env.putAll(desktop.variables);
      Path slow =
          Files.writeString(
              folder.resolve("slow.typ"),
              "#for i in range(3000) { place(circle(radius: 200pt, fill: luma(i * 0.03%))) }");
      Path slowPdf = Sample.typst(slow).pdf();
      Path nextPdf =
          Sample.typst(Files.writeString(folder.resolve("next.typ"), "a #pagebreak() b")).pdf();
      outside.watch("mupdf");
      desktop.awaitWindow("mupdf", "1/1");
      ProcessState mupdf = new ProcessState(desktop.processes("mupdf").get(0));
      Optional<String> reads = mupdf.reads();

      Files.move(slowPdf, folder.resolve("my notes.pdf"), REPLACE_EXISTING);
      outside.save();
      soon().until(() -> !mupdf.reads().equals(reads));
      Files.move(nextPdf, folder.resolve("my notes.pdf"), REPLACE_EXISTING);
      outside.save();
      assertThat(desktop.awaitWindow("mupdf", "1/2")).isNotEmpty();
    }
  }
}
