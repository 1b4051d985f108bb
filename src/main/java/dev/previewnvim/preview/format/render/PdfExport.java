package dev.previewnvim.preview.format.render;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.Exporter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.HeadlessBrowser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Exports a PDF by having the installed browser print the page in the light theme. */
public final class PdfExport implements Exporter {
  @Override
  public byte[] convert(Content content, Job job, Runner runner, Consumer<Omission> onOmission)
      throws IOException {
    Path compiled = content instanceof Content.Written written ? Exporter.htmlOf(written) : null;
    HeadlessBrowser browser = new HeadlessBrowser(job.project(), runner);
    HeadlessBrowser.Printed printed;
    if (compiled != null) {
      printed = browser.printFile(compiled);
    } else if (content instanceof Content.Blocks blocks) {
      printed = browser.printStandalone(ExportedPage.forPrinting(blocks, job));
    } else {
      printed = browser.printDocument(ExportedPage.html(content, job));
    }
    ExportedPage.notShown(content).forEach(onOmission);
    for (JsonNode omission : printed.omissions()) {
      Integer line =
          content instanceof Content.Blocks ? Ints.tryParse(omission.path("line").asText()) : null;
      onOmission.accept(new Omission(line, omission.path("message").asText()));
    }
    return printed.pdf().read();
  }
}
