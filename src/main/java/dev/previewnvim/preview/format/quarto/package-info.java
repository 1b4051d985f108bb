/**
 * Builds Quarto documents. Quarto is never given {@code --output-dir}, because it empties that
 * folder. When the user sets {@code output}, the document is rendered under a random name and the
 * result is moved. No overlay is used, because a document's code runs in the folder of its files.
 */
package dev.previewnvim.preview.format.quarto;
