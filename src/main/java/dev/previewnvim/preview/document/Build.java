package dev.previewnvim.preview.document;

/**
 * A wish for a build.
 *
 * @param bufnr the buffer that its events name
 * @param announced it fires events, and tells the user of a failure
 */
record Build(Cause cause, int bufnr, boolean announced) {
  Build(Cause cause, int bufnr) {
    this(cause, bufnr, cause != Cause.TYPING);
  }

  /** One build in place of this one and a later one. */
  Build and(Build later) {
    return cause.compareTo(later.cause) > 0
        ? new Build(cause, later.announced ? later.bufnr : bufnr, announced || later.announced)
        : new Build(later.cause, later.bufnr, announced || later.announced);
  }
}
