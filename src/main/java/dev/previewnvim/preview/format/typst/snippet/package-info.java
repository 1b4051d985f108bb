/**
 * Finds the formulas, figures and calls of a Typst source, and draws each alone.
 *
 * <p>A snippet is not drawn by compiling its document. {@code TypstProgram} generates a source that
 * has only the snippets and the statements that they depend on: all rules in force, and the
 * definitions that the snippets or those rules mention. For a chapter, it does the same with each
 * file on the way from the main file to the chapter's {@code include}. The generated sources stand
 * beside their originals in an overlay, so relative paths work. The time of a compile therefore
 * does not depend on the document's length, and errors in its prose do not matter. A snippet's
 * context is a digest of the same statements, and of the files that they read.
 *
 * <p>The resource {@code typst/snippets.typ} strips title pages and the like from a template's
 * result, gives each snippet a transparent page, leaves out numbers, and reports each page's
 * measures in a link. {@code TypstBatch} assigns errors to snippets and statements, and compiles
 * again without the broken ones.
 */
package dev.previewnvim.preview.format.typst.snippet;
