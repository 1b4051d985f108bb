/**
 * LaTeX, through latexmk, an engine or tectonic. A converter makes a {@code Plan}: its command, the
 * folders that the command uses, and the engine behind the command if that engine can be run
 * directly. A latexmkrc is Perl, so latexmk is asked once for its variables, and again when the
 * file changes. {@code BuildStrategy} then builds in one of three ways:
 *
 * <ul>
 *   <li>In a watch, with the preamble and the databases unchanged, a {@code PausedEngine} makes one
 *       pass over the body. Unlike a dumped format, that works with any package and engine. If the
 *       pass changed an auxiliary file, its result is provisional and a full build follows. A
 *       failed pass is reported only if its errors lie in the text, and otherwise a full build
 *       runs. In a long document {@code QuickPages} come first.
 *   <li>Saved files with names that TeX can take are built in place. After a failure or a
 *       cancellation the last good PDF is put back, and a {@code Backup} holds the auxiliary files.
 *   <li>Unsaved text, odd names and other encodings get a full build in a {@code BuildFolder}. The
 *       PDF, the log and SyncTeX file are copied back with the user's file names in them, and each
 *       is replaced atomically.
 * </ul>
 *
 * <p>With {@code show_failed}, the passes in a build folder go on after errors, and a build that
 * has failed in place is finished in such a folder. Unless the log has {@code EarlyStops}, the PDF
 * becomes the failed result's content. {@code FailedPdf} keeps it in the cache.
 *
 * <p>If the user names no engine, {@code EngineChoice} picks one from the sources, or from the
 * errors of a run, which it then repeats. {@code HelperPrograms} runs the helper programs, such as
 * BibTeX: all of them between our own passes, and after latexmk those that latexmk does not know.
 *
 * <p>{@code project} reads the sources without running TeX, {@code files} knows what a job writes,
 * {@code build} runs it, {@code resident} has the engines that wait, {@code log} holds pure
 * parsers, and {@code problems} moves each message to the user's own words. A watch follows both
 * the {@code Outline} and the engine's {@code Recording}, since only the outline knows missing
 * files, and only the recording knows the file names that macros produce.
 *
 * <p>{@code snippet} finds formulas and figures, and draws each alone.
 */
package dev.previewnvim.preview.format.latex;
