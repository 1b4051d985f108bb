package dev.previewnvim.preview.provider.common;

import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.text.Sources;

/** For commands that rebuild by themselves. A job's sources are read once, and those outlast it. */
public final class Jobs {
  private Jobs() {}

  /** The job, with the files as they are on disk now. */
  public static Job current(Job job) {
    Project old = job.project();
    Project project = new Project(old.root(), old.env(), Sources.onDisk(), old.cache());
    return new Job(job.file(), job.main(), project, job.layout(), job.settings(), job.kind());
  }
}
