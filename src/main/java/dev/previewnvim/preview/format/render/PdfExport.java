package dev.previewnvim.preview.format.render;

import dev.previewnvim.preview.format.Exporter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.HeadlessBrowser;
import dev.previewnvim.preview.web.Standalone;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Exports a PDF by having the installed browser print the page in the light theme. */
public final class PdfExport implements Exporter {
  @Override
  public byte[] convert(Content content, Job job, Runner runner, Consumer<Omission> onOmission)
      throws IOException {
    Path compiled = content instanceof Content.Written written ? Exporter.htmlOf(written) : null;
    try (HeadlessBrowser browser = new HeadlessBrowser(job.project(), runner)) {
      return browser.print(
          compiled != null
              ? compiled
              : browser.save(
                  ExportedPage.html(content, job, Standalone.Purpose.PRINTING, "light")));
    }
  }
}
