/**
 * The engines that wait during a watch.
 *
 * <p>An {@code EngineSource} provides each {@code PausedEngine}, which stops at a {@code Gate}. The
 * {@code StandbyEngine} waits before the body, and makes the next whole pass. In a long document
 * {@code QuickPages} keeps a second engine, the scout, which has also typeset all that comes before
 * the cursor. It is ended two pages after the edit, and its PDF becomes a draft. The earlier pages
 * are really typeset, and not skipped as {@code \includeonly} would, so the draft has the macros,
 * counters and floats that the whole build will have. The price is that each scout takes up to one
 * pass to get there, since TeX can neither be forked nor finish a PDF and go on.
 */
package dev.previewnvim.preview.format.latex.resident;
