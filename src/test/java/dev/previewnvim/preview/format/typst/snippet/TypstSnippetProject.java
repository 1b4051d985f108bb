package dev.previewnvim.preview.format.typst.snippet;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.SnippetConverter;
import dev.previewnvim.preview.format.compiler.TestProject;
import dev.previewnvim.preview.format.typst.Typst;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.support.Jobs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A project whose main file is main.typ, with a converter for its snippets. */
final class TypstSnippetProject {
  final TestProject files;
  final SnippetConverter converter;

  TypstSnippetProject(Path temporary, SnippetConverter converter) throws IOException {
    this.files = new TestProject(temporary, Typst::new, "typst", "compile");
    this.converter = converter;
  }

  Job job(String name) {
    return Jobs.forFile(files.path(name), files.job("main.typ"));
  }

  List<Snippet> find(String name) {
    return converter.find(job(name)).snippets();
  }

  /** Selects the first occurrence of {@code words}. */
  Snippet select(String name, String words) {
    Job job = job(name);
    SourceText text = job.sources().text(job.file());
    int start = text.text().indexOf(words);
    return converter.select(job, Span.between(job.file(), text, start, start + words.length()));
  }
}
