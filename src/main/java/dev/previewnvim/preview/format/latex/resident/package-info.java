/**
 * The engines that wait during a watch.
 *
 * <p>A {@code WaitingEngine} stops at a {@code Gate}. One waits before the body, and makes the next
 * whole pass. In a long document a second one, the {@code Scout}, has also typeset all that comes
 * before the cursor. It is ended two pages after the edit, and its PDF becomes a draft. The earlier
 * pages are really typeset, and not skipped as {@code \includeonly} would, so the draft has the
 * macros, counters and floats that the whole build will have. The price is that each scout takes up
 * to one pass to get there, since TeX can neither be forked nor finish a PDF and go on.
 */
package dev.previewnvim.preview.format.latex.resident;
