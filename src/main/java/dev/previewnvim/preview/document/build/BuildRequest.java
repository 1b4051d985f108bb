package dev.previewnvim.preview.document.build;

/**
 * A wish for a build.
 *
 * @param bufnr the buffer that its events name
 * @param announced it fires events, and tells the user of a failure
 */
public record BuildRequest(Cause cause, int bufnr, boolean announced) {
  public BuildRequest(Cause cause, int bufnr) {
    this(cause, bufnr, cause != Cause.TYPING);
  }

  /** One build in place of this one and a later one. */
  BuildRequest and(BuildRequest later) {
    return cause.compareTo(later.cause) > 0
        ? new BuildRequest(
            cause, later.announced ? later.bufnr : bufnr, announced || later.announced)
        : new BuildRequest(later.cause, later.bufnr, announced || later.announced);
  }
}
