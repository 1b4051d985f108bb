/**
 * Mermaid, drawn by the page or by mmdc, which writes to a scratch folder since it draws errors.
 */
package dev.previewnvim.preview.format.mermaid;
