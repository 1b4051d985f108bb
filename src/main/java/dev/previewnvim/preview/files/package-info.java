/**
 * The one policy for the user's files. {@link dev.previewnvim.preview.files.UserFiles} decides
 * about every file outside the cache that the host replaces or deletes, and carries the decision
 * out. The other classes here supply its evidence and its backups.
 */
package dev.previewnvim.preview.files;
