package dev.previewnvim.preview.display.outside.viewers;

import com.google.common.net.UrlEscapers;
import java.util.List;

/** One window for all documents, to which later launches hand over. It reloads by itself. */
final class Okular implements Viewer {
  @Override
  public List<String> programs() {
    return List.of("okular", "/Applications/okular.app/Contents/MacOS/okular");
  }

  @Override
  public List<List<String>> open(Launch launch) {
    return show(launch, launch.pdf().toString());
  }

  @Override
  public List<List<String>> forward(Launch launch, String source, int line) {
    String place = "src:" + line + " " + source;
    String plain = launch.pdf() + "#" + place;
    boolean ambiguous = (launch.pdf() + source).contains("#") || plain.contains("%");
    String url = launch.pdf().toUri() + "#" + UrlEscapers.urlFragmentEscaper().escape(place);
    return show(launch, ambiguous ? url : plain);
  }

  /** It refuses {@code --editor-cmd} when it hands over, and before 22.04 always. */
  private static List<List<String>> show(Launch launch, String target) {
    String editor =
        launch
            .inverse()
            .toOwningNeovim(word -> InverseCommand.singleQuoted(word.replace("%", "%%")));
    List<String> plain = List.of(launch.program(), "--unique", target);
    List<String> wired =
        List.of(launch.program(), "--unique", "--editor-cmd", editor + " %l %f", target);
    return launch.window().isPresent() ? List.of(plain) : List.of(wired, plain);
  }
}
