package dev.previewnvim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.SharedEditor;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The filetypes, mappings, modifiers, namespaces and highlight groups that users may rely on. The
 * lists are those of commit 02ed431, and nothing is ever taken out.
 */
class ReleasedWindowsIT extends SharedEditor {
  /** The name of each action of a view of pages, followed by its keys. */
  private static final String VIEW_KEYS =
      """
      down j, up k, half-down <C-d>, half-up <C-u>, next ] } <Space> <C-f>, previous [ { <C-b>,
      right l, left h, first gg, last G, zoom-in +, zoom-out -, fit =, search /, search-next n,
      search-previous N, outline gO, text t, jump <CR>, redraw r <C-l>, close q, help g?""";

  private static Object mapping(String keys, String mode) {
    return editor.lua("return vim.fn.maparg(...)", keys, mode);
  }

  private static void assertMapped(String prefix, String mode, String actions) {
    for (String action : actions.split(",\\s", -1)) {
      List<String> words = List.of(action.split(" ", -1));
      String plug = "<Plug>(preview-%s-%s)".formatted(prefix, words.get(0));
      assertThat(mapping(plug, mode)).as(plug).isNotEqualTo("");
      words.stream().skip(1).forEach(key -> assertThat(mapping(key, mode)).isEqualTo(plug));
    }
  }

  private static void assertLinks(Map<String, String> groups) {
    groups.forEach(
        (group, target) ->
            assertThat(editor.lua("return vim.api.nvim_get_hl(0, { name = ... }).link", group))
                .isEqualTo(target));
  }

  @Test
  void theNamespacesAndHighlightGroupsOfProblems() throws IOException {
    editor.edit("a.md", "![](missing.png)\n");
    editor.preview("compile");
    assertThat(editor.diagnostics()).hasSize(1);
    assertThat(editor.lua("return #probe.marks()")).isEqualTo(1L);
    for (String level : List.of("Error", "Warn", "Info", "Hint")) {
      assertLinks(
          Map.of(
              "Preview" + level, "DiagnosticUnderline" + level,
              "PreviewSign" + level, "DiagnosticSign" + level,
              "PreviewText" + level, "DiagnosticVirtualText" + level));
    }
  }

  @Test
  void aViewOfPages() throws IOException {
    Files.write(folder.resolve("a.pdf"), Pdfs.of("Tide", 2));
    editor.edit("a.pdf");
    editor.untilPage(1, 2);
    assertThat(editor.lua("return vim.bo.filetype")).isEqualTo("preview");
    assertMapped("view", "n", VIEW_KEYS);
    assertLinks(Map.of("PreviewMatch", "CurSearch", "PreviewPageBreak", "Title"));
  }

  @Test
  void aWorkspace() throws IOException {
    editor.edit("a.csv", "name,age\nAda,36\n");
    editor.preview("toggle");
    String focus =
        """
        vim.iter(vim.api.nvim_list_wins()):any(function(window)
          return vim.bo[vim.fn.winbufnr(window)].filetype == '%s' and vim.fn.win_gotoid(window) == 1
        end)""";
    editor.until(focus.formatted("preview"));
    editor.untilShown(0, "Ada");
    assertMapped(
        "data", "n", "enter <CR>, cell K, schema - <BS>, sql i, reload r, close q, help g?");
    editor.until(focus.formatted("sql"));
    assertMapped("data", "n", "run <CR>, close q, help g?");
    assertMapped("data", "x", "run <CR>");
    assertLinks(
        Map.of("PreviewHeader", "Title", "PreviewNull", "Comment", "PreviewBlob", "Special"));
  }

  @Test
  void eachModifierPlacesTheSplit() throws IOException {
    editor.edit("a.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>\n");
    String place =
        """
        local view = vim.iter(vim.api.nvim_list_wins()):find(function(window)
          return vim.bo[vim.fn.winbufnr(window)].filetype == 'preview'
        end)
        local at = view and vim.fn.win_id2tabwin(view)
        return at and ('%s %d.%d'):format(vim.fn.winlayout(at[1])[1], at[1], at[2])
        """;
    Map.of(
            "vertical", "row 1.2",
            "horizontal", "col 1.2",
            "vertical aboveleft", "row 1.1",
            "horizontal topleft", "col 1.1",
            "horizontal botright", "col 1.2",
            "tab", "leaf 2.1")
        .forEach(
            (modifier, expected) -> {
              editor.command(modifier + " Preview");
              editor.until(modifier + " opens a window", () -> editor.lua(place) != null);
              assertThat(editor.lua(place)).as(modifier).isEqualTo(expected);
              editor.command("Preview");
              editor.until("#vim.api.nvim_list_wins() == 1 and probe.all_ended()");
            });
  }

  @Test
  void theFiletypeOfPlantUmlFiles() {
    for (String name : List.of("a.puml", "a.pu")) {
      editor.edit(name);
      assertThat(editor.lua("return vim.bo.filetype")).isEqualTo("plantuml");
    }
  }
}
