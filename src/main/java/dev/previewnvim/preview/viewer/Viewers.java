package dev.previewnvim.preview.viewer;

import static dev.previewnvim.preview.viewer.InverseCommand.singleQuoted;

import com.google.common.net.UrlEscapers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The viewers that {@code open} can name. */
final class Viewers {
  private static final Map<String, Viewer> BY_NAME =
      Map.of(
          "zathura", new Zathura(),
          "sioyek", new Sioyek(),
          "okular", new Okular(),
          "qpdfview", new Qpdfview(),
          "skim", new Skim(),
          "sumatra", new Sumatra(),
          "mupdf", new Mupdf());

  private Viewers() {}

  static Optional<Viewer> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  /** The program, these arguments, and the PDF. */
  private static List<String> command(Request request, String... arguments) {
    return Stream.of(
            Stream.of(request.program()), Stream.of(arguments), Stream.of(request.pdf().toString()))
        .flatMap(part -> part)
        .toList();
  }

  private static final class Zathura implements Viewer {
    /** A window that has just started takes a moment to appear on D-Bus. */
    private static final int TRIES = 8;

    @Override
    public List<String> programs() {
      return List.of("zathura");
    }

    @Override
    public List<List<String>> open(Request request) {
      return List.of(command(request, "-x", editor(request)));
    }

    @Override
    public boolean handsOver() {
      return false;
    }

    @Override
    public List<List<String>> forward(Request request, String source, int line) {
      String place = "--synctex-forward=" + line + ":1:" + source;
      List<List<String>> tries = new ArrayList<>();
      // Without a process to address, a search that finds no window becomes one.
      request
          .window()
          .ifPresent(
              pid ->
                  tries.addAll(
                      Collections.nCopies(TRIES, command(request, "--synctex-pid=" + pid, place))));
      tries.add(command(request, "-x", editor(request), place));
      return tries;
    }

    private static String editor(Request request) {
      return request.inverse().toThisNeovim(InverseCommand::singleQuoted) + " %{line} %{input}";
    }
  }

  private static final class Sioyek implements Viewer {
    @Override
    public List<String> programs() {
      return List.of("sioyek", "/Applications/sioyek.app/Contents/MacOS/sioyek");
    }

    @Override
    public List<List<String>> open(Request request) {
      return List.of(command(request, "--inverse-search", editor(request)));
    }

    @Override
    public List<List<String>> forward(Request request, String source, int line) {
      return List.of(
          command(
              request,
              "--inverse-search",
              editor(request),
              "--forward-search-file",
              source,
              "--forward-search-line",
              String.valueOf(line)));
    }

    private static String editor(Request request) {
      return request.inverse().toOwningNeovim(InverseCommand::doubleQuoted) + " %2 \"%1\"";
    }
  }

  private static final class Okular implements Viewer {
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
          request.inverse().toOwningNeovim(word -> singleQuoted(word.replace("%", "%%")));
      List<String> plain = List.of(request.program(), "--unique", target);
      List<String> wired =
          List.of(request.program(), "--unique", "--editor-cmd", editor + " %l %f", target);
      return request.window().isPresent() ? List.of(plain) : List.of(wired, plain);
    }
  }

  private static final class Qpdfview implements Viewer {
    @Override
    public List<String> programs() {
      return List.of("qpdfview");
    }

    @Override
    public List<List<String>> open(Request request) {
      return show(request, "");
    }

    @Override
    public List<List<String>> forward(Request request, String source, int line) {
      return show(request, "#src:" + source + ":" + line + ":1");
    }

    /** Opening it again reloads too, but takes the focus from the editor on each save. */
    @Override
    public List<List<String>> refresh(Request request) {
      List<String> quietly =
          List.of(
              "dbus-send",
              "--print-reply",
              "--dest=local.qpdfview." + instance(request),
              "/MainWindow",
              "local.qpdfview.MainWindow.jumpToPageOrOpenInNewTab",
              "string:" + request.pdf(),
              "int32:-1",
              "boolean:true");
      return request.window().isPresent() ? List.of(quietly, open(request).get(0)) : List.of();
    }

    private static List<List<String>> show(Request request, String fragment) {
      String target = request.pdf() + fragment;
      return List.of(
          List.of(request.program(), "--unique", "--instance", instance(request), target));
    }

    /** One for each PDF, so that our process tells whether its window is still open. */
    private static String instance(Request request) {
      return "preview_" + Integer.toHexString(request.pdf().toString().hashCode());
    }
  }

  private static final class Skim implements Viewer {
    private static final String SCRIPT =
        "/Applications/Skim.app/Contents/SharedSupport/displayline";

    /** {@code displayline -r} would also scroll, and bring back a window that the user closed. */
    private static final String REVERT =
        """
        on run argv
          if application "Skim" is running then
            tell application "Skim" to revert (documents whose path is (item 1 of argv))
          end if
        end run""";

    @Override
    public List<String> programs() {
      return List.of("displayline", SCRIPT, "$HOME" + SCRIPT);
    }

    @Override
    public List<List<String>> open(Request request) {
      return List.of(command(request, "-r", "1"));
    }

    @Override
    public List<List<String>> forward(Request request, String source, int line) {
      String pdf = request.pdf().toString();
      return List.of(List.of(request.program(), "-r", "-g", String.valueOf(line), pdf, source));
    }

    @Override
    public List<List<String>> refresh(Request request) {
      return List.of(List.of("osascript", "-e", REVERT, request.pdf().toString()));
    }
  }

  private static final class Sumatra implements Viewer {
    @Override
    public List<String> programs() {
      String place = "/SumatraPDF/SumatraPDF.exe";
      return List.of("SumatraPDF", "$LOCALAPPDATA" + place, "$ProgramFiles" + place);
    }

    @Override
    public List<List<String>> open(Request request) {
      return List.of(command(request, "-reuse-instance", "-inverse-search", editor(request)));
    }

    @Override
    public List<List<String>> forward(Request request, String source, int line) {
      return List.of(
          command(
              request,
              "-reuse-instance",
              "-inverse-search",
              editor(request),
              "-forward-search",
              source,
              String.valueOf(line)));
    }

    /** It saves this in the user's settings, so it must outlast this Neovim. */
    private static String editor(Request request) {
      return request.inverse().toOwningNeovim(InverseCommand::doubleQuoted) + " %l \"%f\"";
    }
  }

  private static final class Mupdf implements Viewer {
    @Override
    public List<String> programs() {
      return List.of("mupdf", "mupdf-gl", "mupdf-x11");
    }

    @Override
    public List<List<String>> open(Request request) {
      return List.of(command(request));
    }

    @Override
    public boolean handsOver() {
      return false;
    }

    @Override
    public boolean reloadsOnHangup() {
      return true;
    }
  }
}
