package dev.previewnvim.preview.viewer;

import com.google.common.net.UrlEscapers;
import java.util.List;

/** One window for all documents, to which later launches hand over. It reloads by itself. */
final class Okular implements Viewer {
  @Override
  public List<String> programs() {
    return List.of("okular", "/Applications/okular.app/Contents/MacOS/okular");
  }

  @Override
  public List<List<String>> open(Request request) {
    return show(request, request.pdf().toString());
  }

  @Override
  public List<List<String>> forward(Request request, String source, int line) {
    String place = "src:" + line + " " + source;
    String plain = request.pdf() + "#" + place;
    boolean ambiguous = (request.pdf() + source).contains("#") || plain.contains("%");
    String url = request.pdf().toUri() + "#" + UrlEscapers.urlFragmentEscaper().escape(place);
    return show(request, ambiguous ? url : plain);
  }

  /** It refuses {@code --editor-cmd} when it hands over, and before 22.04 always. */
  private static List<List<String>> show(Request request, String target) {
    String editor =
        request
            .inverse()
            .toOwningNeovim(word -> InverseCommand.singleQuoted(word.replace("%", "%%")));
    List<String> plain = List.of(request.program(), "--unique", target);
    List<String> wired =
        List.of(request.program(), "--unique", "--editor-cmd", editor + " %l %f", target);
    return request.window().isPresent() ? List.of(plain) : List.of(wired, plain);
  }
}
