/**
 * What a converter tells a display about snippets. A snippet is a piece of a source that is drawn
 * alone, in its document's context, such as a formula or a figure.
 */
package dev.previewnvim.preview.result.snippets;
