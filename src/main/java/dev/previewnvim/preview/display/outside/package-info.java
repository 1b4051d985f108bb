/**
 * Outside viewers. {@code ViewerDisplay} decides when, {@code ViewerControl} what, and {@code
 * Viewer} how. Many viewers fork or hand over, so an exit never counts as a closed window.
 *
 * <p>An inverse search runs {@code lua/preview/inverse.lua} in a clean Neovim, which passes the
 * file's name on as an RPC argument, never within a command. A viewer with one command for all
 * documents cannot be told an address, so the script looks the file up in the {@code
 * EditorRegistry}.
 */
package dev.previewnvim.preview.display.outside;
