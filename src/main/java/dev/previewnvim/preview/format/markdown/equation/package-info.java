/**
 * Numbers equations and resolves references to them. KaTeX draws each formula alone and knows no
 * labels, so the host writes every number into the TeX as a tag, and every reference as a link.
 */
package dev.previewnvim.preview.format.markdown.equation;
