package dev.previewnvim.preview.document.build;

/**
 * A request for a build.
 *
 * @param bufnr the buffer number to report in the build's autocommand events
 * @param announced whether the build fires events and tells the user of a failure
 */
public record BuildRequest(Cause cause, int bufnr, boolean announced) {
  public BuildRequest(Cause cause, int bufnr) {
    this(cause, bufnr, cause != Cause.TYPING);
  }

  /** Returns a single request that serves both this one and a later one. */
  BuildRequest merge(BuildRequest later) {
    return cause.compareTo(later.cause) > 0
        ? new BuildRequest(
            cause, later.announced ? later.bufnr : bufnr, announced || later.announced)
        : new BuildRequest(later.cause, later.bufnr, announced || later.announced);
  }
}
