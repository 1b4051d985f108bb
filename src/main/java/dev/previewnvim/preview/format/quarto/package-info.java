/**
 * Quarto. It never gets {@code --output-dir}, which empties that folder: for a user's {@code
 * output} it renders under a random name, and the result is moved. It runs a document's code beside
 * its files, so it gets no overlay.
 */
package dev.previewnvim.preview.format.quarto;
