/**
 * Mermaid diagrams, drawn either by the page or by mmdc. Mmdc writes to a scratch folder, because
 * it may draw an error in place of the diagram.
 */
package dev.previewnvim.preview.format.mermaid;
