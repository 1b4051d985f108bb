package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.plantuml.PlantUmlThread;
import dev.previewnvim.preview.format.render.DrawingCache;
import dev.previewnvim.preview.format.typst.TypstFence;
import dev.previewnvim.preview.web.Markup;
import java.util.Locale;

/** Decides by a fence's info string whether it is math, a diagram or a listing. */
final class Fences {
  private static final CharMatcher NAME =
      CharMatcher.inRange('a', 'z').or(CharMatcher.inRange('0', '9')).or(CharMatcher.anyOf("+#_-"));

  private Fences() {}

  /** Takes the line of the content's start. */
  static String html(String info, String content, int line, BlockWriter block) {
    String words = CharMatcher.anyOf("{. ").trimLeadingFrom(info.toLowerCase(Locale.ROOT));
    int end = NAME.negate().indexIn(words);
    String language = end < 0 ? words : words.substring(0, end);
    if (language.equals("typst") && words.contains("render")) {
      return block.reserve(
          new Placeholder.Figure(new DrawingCache.Diagram(TypstFence.LANGUAGE, content, line)));
    }
    return switch (language) {
      case "math", "katex" -> Markup.math("div", content, true, line);
      case "mermaid" -> Markup.undrawn(language, content, line);
      case "plantuml", "puml" ->
          block.reserve(
              new Placeholder.Figure(
                  new DrawingCache.Diagram(PlantUmlThread.SHARED, content, line)));
      default -> Markup.code(grammar(language), content, line);
    };
  }

  /** highlight.js knows the aliases only of grammars that it has loaded. */
  private static String grammar(String language) {
    return switch (language) {
      case "text", "txt", "plain", "plaintext", "none" -> "";
      case "tex" -> "latex";
      case "viml", "vimscript" -> "vim";
      case "docker" -> "dockerfile";
      case "ps1", "pwsh" -> "powershell";
      case "bat", "batch", "cmd" -> "dos";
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
