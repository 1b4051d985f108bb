/**
 * The TeX engines that wait during a watch, with part of the document already read.
 *
 * <p>An {@code EngineSource} provides each {@code PausedEngine}, which pauses at a {@code
 * Breakpoint} and is used once. The {@code StandbyEngine} makes the next whole pass. {@code
 * QuickPages} takes an engine that has typeset everything before the edit, stops it two pages
 * later, and shows its PDF as a draft. The earlier pages are really typeset, and not skipped as
 * with {@code \includeonly}, so the draft has the same macros, counters and floats as the whole
 * build.
 *
 * <p>{@code Engines} has two ways to get an engine. With the {@code CheckpointLibrary}, a document
 * has one {@code ResidentTex}, whose paused processes are checkpoints, and each engine is a forked
 * copy of one of them. A copy that pauses further down becomes another checkpoint. {@code
 * CheckpointPlan} says where checkpoints are wanted, a {@code Goal} chooses the next one to make,
 * and {@code EngineInputs} says whether one is still valid. Without the library, each engine is a
 * {@code ResidentTex} of its own, which needs up to one pass to reach its breakpoint.
 *
 * <p>The {@code SnippetEngine} has a {@code ResidentTex} of its own, with or without a watch. A
 * {@code Watchdog} ends each of its runs that makes no progress.
 */
package dev.previewnvim.preview.format.latex.resident;
