/**
 * LaTeX, through latexmk, an engine or tectonic. A converter makes a {@code Plan}: its command,
 * where that works, and the engine behind it if that may as well be run directly. A latexmkrc is
 * Perl, so latexmk is asked once for its variables, and again when the file changes. {@code
 * BuildStrategy} then takes one of three ways:
 *
 * <ul>
 *   <li>In a watch, with the preamble and the databases unchanged, a {@code WaitingEngine} makes
 *       one pass over the body. Unlike a dumped format, that works with any package and engine. If
 *       the pass changed an auxiliary file, its result is provisional and a full build follows. A
 *       failure is told at once only if its errors lie in the text. In a long document {@code
 *       QuickPages} come first.
 *   <li>Saved files with names that TeX can take are built in place, with a {@code Backup} for a
 *       stop or a fatal error.
 *   <li>Unsaved text, odd names and other encodings get a full build in a {@code BuildFolder}. The
 *       PDF, the log and SyncTeX come back with the user's names in them, each in one step.
 * </ul>
 *
 * <p>Where nobody names an engine, {@code EngineChoice} takes one from the sources, or from the
 * errors of a run that it then repeats. The helpers have one way, {@code HelperPrograms}: it runs
 * them all between our own passes, and after latexmk those that latexmk does not know.
 *
 * <p>{@code project} reads the sources without running TeX, {@code files} knows what a job writes,
 * {@code build} runs it, {@code resident} has the engines that wait, {@code log} holds pure
 * parsers, and {@code problems} moves each message to the user's own words. A watch follows both
 * the {@code Outline} and the engine's {@code Recording}, since only the first knows missing files
 * and only the second names that macros build.
 */
package dev.previewnvim.preview.format.latex;
