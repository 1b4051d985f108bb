package dev.previewnvim.preview.format.sourcecode;

/** Maps language names to the grammars of highlight.js, with which the page colours code. */
public final class Highlighting {
  private Highlighting() {}

  /**
   * Returns the grammar for a fence's language or a Neovim filetype. Aliases are resolved here,
   * because highlight.js knows only the aliases of grammars that it has already loaded.
   */
  public static String grammar(String language) {
    return switch (language) {
      case "text", "txt", "plain", "plaintext", "none" -> "";
      case "javascriptreact", "mjs", "cjs" -> "javascript";
      case "typescriptreact", "mts", "cts" -> "typescript";
      case "make" -> "makefile";
      case "dosini", "cfg", "gitconfig", "systemd" -> "ini";
      case "jsonc", "json5", "jsonl" -> "json";
      case "cuda" -> "cpp";
      case "sh", "zsh", "ksh" -> "bash";
      case "cs" -> "csharp";
      case "mdx" -> "markdown";
      case "tex", "plaintex" -> "latex";
      case "viml", "vimscript" -> "vim";
      case "docker" -> "dockerfile";
      case "ps1", "pwsh" -> "powershell";
      case "bat", "batch", "cmd", "dosbatch" -> "dos";
      case "hs" -> "haskell";
      case "ex", "exs" -> "elixir";
      case "erl" -> "erlang";
      case "clj", "edn" -> "clojure";
      case "elisp", "emacs-lisp" -> "lisp";
      case "ml" -> "ocaml";
      case "jl" -> "julia";
      case "fs", "f#" -> "fsharp";
      case "proto" -> "protobuf";
      case "asm", "nasm" -> "x86asm";
      case "adoc" -> "asciidoc";
      case "vue", "svelte" -> "xml";
      default -> language;
    };
  }
}
