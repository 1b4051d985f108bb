/**
 * Shows results in outside viewers. {@code ViewerDisplay} decides when to act, {@code
 * ViewerControl} chooses the action, and {@code Viewer} has the command lines. Many viewers fork or
 * pass the file to a running instance, so the exit of a process is never taken to mean that its
 * window closed.
 *
 * <p>An inverse search runs {@code lua/preview/inverse.lua} in a clean Neovim. The script passes
 * the file's name to the user's Neovim as an RPC argument, never inside a command string. A viewer
 * that has one inverse search command for all documents cannot be given the address of a particular
 * Neovim, so the script looks the file up in the {@code EditorRegistry}.
 */
package dev.previewnvim.preview.display.outside;
