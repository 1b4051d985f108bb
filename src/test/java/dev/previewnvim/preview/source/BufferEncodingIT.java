package dev.previewnvim.preview.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that Neovim has read in an encoding which cannot be detected. */
class BufferEncodingIT {
  @TempDir Path folder;

  private void open(Editor editor, String name, String encoding, String charset, String text)
      throws IOException {
    Files.writeString(folder.resolve(name), text, Charset.forName(charset));
    editor.command("edit ++enc=" + encoding + " " + name);
  }

  private static void untilAnyBufferShows(Editor editor, String text) {
    editor.until(
        """
        (function(text)
          return vim.iter(vim.api.nvim_list_bufs()):any(function(b)
            return vim.bo[b].filetype == 'preview' and vim.fn.join(vim.fn.getbufline(b, 1, '$')):find(text)
          end)
        end)(...)""",
        text);
  }

  @Test
  void whatIsReadFromDiskIsWhatTheBufferShows() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      open(editor, "a.csv", "cp932", "windows-31j", "名前,数\n表示①,1\n");
      editor.command("Preview");
      untilAnyBufferShows(editor, "表示① +│ +1");

      editor.command("tabnew");
      open(editor, "part.md", "cp1251", "windows-1251", "Привет\n");
      open(editor, "part.puml", "koi8-r", "KOI8-R", "A -> B : Волга\n");
      Files.createDirectory(folder.resolve(".obsidian"));
      editor.edit(
          "note.md", "![[part]]\n\n```plantuml\n@startuml\n!include part.puml\n@enduml\n```\n");
      editor.preview("compile");
      editor.untilTold("wrote note.html");
      Document page = Jsoup.parse(folder.resolve("note.html"));
      assertThat(page.text()).contains("Привет");
      String picture = page.expectFirst("img").attr("src").replaceFirst(".*,", "");
      assertThat(Jsoup.parse(new String(Base64.getDecoder().decode(picture), UTF_8)).text())
          .contains("Волга");

      open(editor, "a.typ", "cp932", "windows-31j", "日本語 #nope\n");
      editor.preview("compile");
      editor.until("#vim.diagnostic.get(0) == 1");
      assertThat(editor.lua(Integer.class, "return vim.diagnostic.get(0)[1].col")).isEqualTo(11);

      String tex =
          """
          \\documentclass{article}\\usepackage[cp1250]{inputenc}
          \\begin{document}
          čšž \\def\\x{} \\x \\let\\x\\nope \\x and \\def\\x{} \\x
          \\end{document}
          """;
      open(editor, "a.tex", "cp1250", "windows-1250", tex);
      editor.preview("compile");
      editor.until("#vim.diagnostic.get(0) == 1");
      assertThat(editor.lua(Integer.class, "return vim.diagnostic.get(0)[1].col")).isEqualTo(31);
    }
  }
}
