package dev.previewnvim.bench;

import com.microsoft.playwright.Page;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Forge;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A first use on a machine with no Java, with the release on loopback. */
final class Installing {
  private Installing() {}

  static void run(Path folder) throws Exception {
    List<Double> seconds = new ArrayList<>();
    List<Double> stalls = new ArrayList<>();
    try (Forge forge = new Forge(folder, Forge.FOR_ARCHIVES);
        Browser browser = new Browser()) {
      double megabytes = Files.size(Disk.list(forge.publishAll()).get(0)) / 1e6;
      forge.installBaseSystem();
      for (int run = 0; run < 7; run++) {
        Page page = browser.open("about:blank");
        try (Editor editor = forge.editor(forge.checkOut("user " + run)).start()) {
          editor.edit("a.md", Samples.markdown(8000));
          editor.lua(Figures.STALL_METER);
          long began = System.nanoTime();
          editor.command("Preview");
          page.navigate(editor.url());
          page.locator("main p").first().waitFor();
          seconds.add((System.nanoTime() - began) / 1e9);
          stalls.add(editor.lua(Double.class, "return stall"));
          page.close();
          editor.stopHost();
        }
      }
      Figures.alone(
          "first `:Preview` to the page, with no Java and no host",
          Figures.format("%.1f s", Figures.median(seconds)),
          Figures.verdict("under 10 s", Figures.median(seconds) < 10));
      Figures.alone(
          "the editor's longest stall during that installation",
          Figures.format("%.1f ms", Collections.max(stalls)),
          "");
      Figures.alone(
          "the size of the download that includes Java",
          Figures.format("%.1f MB", megabytes),
          Figures.verdict("under 90 MB", megabytes < 90));
    }
  }
}
