package dev.previewnvim.preview.provider.latex;

import static dev.previewnvim.preview.provider.latex.Desk.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.provider.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the preset on a script that takes tectonic's options and prints in its shapes. */
class TectonicIT {
  /** Its PDF is the text of the main file and of the chapter. */
  private static final String SCRIPT =
      """
      echo "$@"
      for source; do [ "$last" = --outdir ] && out=$source; last=$source; done
      from=$(dirname "$source")
      name=$(basename "$source" .tex)
      [ -d "${out:=$from}" ] || { echo "error: output directory \\"$out\\" does not exist" >&2; exit 1; }
      if grep -q oops "$from/ch/one.tex"; then
        echo 'error: ch/one:2: Undefined control sequence' >&2
        echo 'error: halted on potentially-recoverable error as specified' >&2
        exit 1
      fi
      for pass in 1 2; do
        printf '%s\\n' "warning: $name.tex:4: Underfull \\hbox (badness 10000) in paragraph at lines 4--4" >&2
      done
      cat "$source" "$from/ch/one.tex" > "$out/$name.pdf"
      echo SyncTeX | gzip > "$out/$name.synctex.gz"
      """;

  @TempDir Path temporary;

  @Test
  void buildsReportsAndCleans() throws IOException {
    try (Desk desk = new Desk(temporary, "tectonic")) {
      desk.standIn("tectonic", SCRIPT);
      desk.write("main.tex", article("", "\\input{ch/one}"));
      desk.write("ch/one.tex", "One\nsaved\n");

      Report report = desk.compile("main.tex");
      assertThat(report.outcome().stdout()).isEqualTo("--synctex --keep-logs main.tex\n");
      assertThat(desk.problems(report))
          .containsExactly(
              "main.tex:4 [] hint: Underfull \\hbox (badness 10000) in paragraph at lines 4--4");
      assertThat(desk.names(report.inputs())).containsExactly("ch/one.tex", "main.tex");

      desk.type("ch/one.tex", "saved", "\\oops");
      assertThat(desk.problems(desk.rebuild("main.tex")))
          .containsExactly("ch/one.tex:2 [] error: Undefined control sequence");
      desk.type("ch/one.tex", "saved", "typed");
      desk.rebuild("main.tex");
      assertThat(desk.read("main.pdf")).contains("typed");
      desk.clean("main.tex");

      for (String output : List.of("new/main.pdf", "new/other.pdf")) {
        desk.unsaved.clear();
        desk.output = output;
        assertThat(desk.names(desk.compile("main.tex").outputs())).containsExactly(output);
        assertThat(desk.read(output)).contains("saved");
        desk.clean("main.tex");
      }
      assertThat(desk.files()).containsExactly("ch/one.tex", "main.tex");

      desk.output = null;
      desk.write("notes", desk.read("main.tex"));
      assertThat(desk.names(desk.compile("notes").outputs())).containsExactly("notes.pdf");
      assertThat(desk.read("notes.pdf")).contains("saved");
    }
  }
}
