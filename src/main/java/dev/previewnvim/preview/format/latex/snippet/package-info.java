/**
 * Finds the formulas, drawings, tables and floats of a LaTeX source, and draws each alone.
 *
 * <p>Finding runs no TeX. The {@code PieceFinder} knows the standard environments, and through the
 * {@code TexVocabulary} the document's shorthands for them. A snippet's context is a hash of what
 * TeX reads before it, which {@code ScannedDocument} puts together from a {@code TextDigest} of
 * each source.
 *
 * <p>Drawing really runs the document, so that macros and counters are those of the snippet's line.
 * {@code MarkedSources} puts the resource {@code latex/snippets.tex} before the main file, which
 * makes TeX discard the document's pages. It also wraps each wanted snippet, where it stands, in
 * commands that typeset the snippet into a box, ship the box out as a page, and print its size. The
 * {@code SnippetEngine} has TeX waiting shortly above the first snippet, and TeX ends after the
 * last. If no engine can wait, as with tectonic, each request is a {@code FreshRun}. The {@code
 * TexTranscript} tells each snippet's page and errors, and the {@code TexBatch} runs TeX again if a
 * broken snippet has spoiled the run for the others.
 *
 * <p>A reference or a citation is not typeset. {@code PrintedReferences} shows the place of the
 * last PDF that it leads to.
 */
package dev.previewnvim.preview.format.latex.snippet;
