package dev.previewnvim.preview.format.pandoc;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the files that pandoc will read, from the document's text, its metadata and the user's
 * options.
 */
public final class PandocInputs {
  private static final String[] METADATA_OPTIONS = {"--metadata-file", "--defaults", "-d"};
  private static final String[] FILE_OPTIONS =
      ("--css -c --csl --template --lua-filter -L --filter -F -H -B -A --include-in-header"
              + " --include-before-body --include-after-body --abbreviations --syntax-definition"
              + " --highlight-style --reference-doc --citation-abbreviations")
          .split(" ");

  private final Inputs inputs = new Inputs();
  private final List<Path> folders = new ArrayList<>();
  private final List<Metadata> blocks = new ArrayList<>();
  private final Job job;

  PandocInputs(Job job, Pandoc format) {
    this.job = job;
    folders.add(job.cwd());
    for (String list : Arguments.values(job, "--resource-path")) {
      Splitter.on(Platform.CURRENT.listSeparator())
          .split(list)
          .forEach(name -> Inputs.local(job.cwd(), name).ifPresent(folders::add));
    }
    format.scanText(job, this);
    for (Path file : Arguments.files(job, METADATA_OPTIONS)) {
      inputs.addText(file);
      job.sources().read(file).ifPresent(text -> blocks.add(Metadata.of(text.text())));
    }
    blocks.forEach(block -> MarkdownInputs.scan(block, this::resolve, inputs));
    Arguments.files(job, "--bibliography").forEach(inputs::addText);
    Arguments.files(job, FILE_OPTIONS).forEach(inputs::guess);
  }

  void addMarkdown(Path file) {
    inputs.addText(file);
    Optional<SourceText> text = job.sources().read(file);
    if (text.isPresent()) {
      MarkdownInputs.scan(text.get().text(), this::resolve, inputs);
      Metadata.openings(text.get()).forEach(line -> blocks.add(Metadata.at(text.get(), line)));
    }
  }

  private Optional<Path> resolve(String name) {
    return folders.stream()
        .flatMap(folder -> Inputs.local(folder, name).stream())
        .filter(file -> folders.size() == 1 || Files.exists(file))
        .findFirst()
        .or(() -> Inputs.local(job.cwd(), name));
  }

  public Inputs inputs() {
    return inputs;
  }

  /** Whether the document has a bibliography. Without one, citations are left as typed. */
  boolean cites() {
    return has("bibliography") || has("references") || Arguments.has(job, "--bibliography");
  }

  boolean hasTitle() {
    return has("title")
        || has("pagetitle")
        || Arguments.values(job, "-M", "--metadata", "-V", "--variable").stream()
            .anyMatch(value -> value.startsWith("title") || value.startsWith("pagetitle"));
  }

  private boolean has(String key) {
    return blocks.stream().anyMatch(block -> block.has(key));
  }
}
