/**
 * The TeX engines that wait during a watch, with part of the document already read.
 *
 * <p>An {@code EngineSource} provides each {@code PausedEngine}, which pauses at a {@code
 * Breakpoint}. The {@code StandbyEngine} waits before the body, and makes the next whole pass. For
 * a long document, {@code QuickPages} keeps a second engine, the draft engine, which has also
 * typeset everything before the cursor. That engine is stopped two pages after the edit, and its
 * PDF becomes a draft. The earlier pages are really typeset, and not skipped as with {@code
 * \includeonly}, so the draft has the same macros, counters and floats as the whole build. The
 * price is that each draft engine needs up to one pass to reach its breakpoint, since TeX cannot
 * copy its own state, nor finish a PDF and go on.
 */
package dev.previewnvim.preview.format.latex.resident;
