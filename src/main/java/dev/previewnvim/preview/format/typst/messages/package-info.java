/** Parses typst's errors and warnings, and converts their places to spans in the user's files. */
package dev.previewnvim.preview.format.typst.messages;
