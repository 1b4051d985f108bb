package dev.previewnvim.preview.display.outside;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import com.google.common.net.UrlEscapers;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The viewers that the {@code open} setting can name, and the commands that control them. Each
 * action returns a list of alternative command lines, where a later one is tried only if the one
 * before it failed. An empty list means that the viewer does not support or need the action.
 */
enum Viewer {
  /**
   * Zathura opens a new window for each launch, reloads a changed file by itself, and receives
   * forward searches over D-Bus.
   */
  ZATHURA("zathura") {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      String server = Launch.singleQuoted("--to=" + launch.neovim().server());
      String editor = launch.editor(Launch::singleQuoted) + " " + server + " %{line} %{input}";
      if (line == null) {
        return List.of(launch.command("-x", editor));
      }
      String search = "--synctex-forward=" + line.number() + ":1:" + line.source();
      List<List<String>> tries = new ArrayList<>();
      // Try several times, since a new window takes a moment to appear on D-Bus.
      launch
          .window()
          .ifPresent(
              pid ->
                  tries.addAll(
                      Collections.nCopies(8, launch.command("--synctex-pid=" + pid, search))));
      // The last attempt omits --synctex-pid, so that zathura opens a new window if no window shows
      // the PDF.
      tries.add(launch.command("-x", editor, search));
      return tries;
    }
  },

  /** Sioyek shows all documents in one process, and reloads a changed file by itself. */
  SIOYEK("sioyek", "/Applications/sioyek.app/Contents/MacOS/sioyek") {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      String editor = launch.editor(Launch::doubleQuoted) + " %2 \"%1\"";
      return List.of(
          line == null
              ? launch.command("--inverse-search", editor)
              : launch.command(
                  "--inverse-search",
                  editor,
                  "--forward-search-file",
                  line.source(),
                  "--forward-search-line",
                  line.number()));
    }
  },

  /** Okular shows all documents in one window, and reloads a changed file by itself. */
  OKULAR("okular", "/Applications/okular.app/Contents/MacOS/okular") {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      String target = launch.pdf().toString();
      if (line != null) {
        String fragment = "src:" + line.number() + " " + line.source();
        target =
            CharMatcher.anyOf("#%").matchesAnyOf(target + line.source())
                ? launch.pdf().toUri() + "#" + UrlEscapers.urlFragmentEscaper().escape(fragment)
                : target + "#" + fragment;
      }
      String editor =
          launch.editor(word -> Launch.singleQuoted(word.replace("%", "%%"))) + " %l %f";
      List<String> plain = List.of(launch.program(), "--unique", target);
      List<String> withEditor =
          List.of(launch.program(), "--unique", "--editor-cmd", editor, target);
      // Okular rejects --editor-cmd when it passes the file to a running instance. Versions before
      // 22.04 always reject it.
      return launch.window().isPresent() ? List.of(plain) : List.of(withEditor, plain);
    }
  },

  /**
   * qpdfview reloads only when told to, and reads its inverse search command only from its own
   * settings.
   */
  QPDFVIEW("qpdfview") {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      String fragment = line == null ? "" : "#src:" + line.source() + ":" + line.number() + ":1";
      String target = launch.pdf() + fragment;
      return List.of(List.of(launch.program(), "--unique", "--instance", instance(launch), target));
    }

    /**
     * Reloads the PDF over D-Bus. Opening the file again is only the fallback, because it takes the
     * focus from the editor on each save.
     */
    @Override
    List<List<String>> refresh(Launch launch) {
      List<String> overDbus =
          List.of(
              "dbus-send",
              "--print-reply",
              "--dest=local.qpdfview." + instance(launch),
              "/MainWindow",
              "local.qpdfview.MainWindow.jumpToPageOrOpenInNewTab",
              "string:" + launch.pdf(),
              "int32:-1",
              "boolean:true");
      return launch.window().isPresent() ? List.of(overDbus, show(launch, null).get(0)) : List.of();
    }

    /**
     * Returns the name of the qpdfview instance. Each PDF gets its own instance, so that the
     * process we started runs exactly as long as that PDF's window is open.
     */
    private String instance(Launch launch) {
      return "preview_" + Integer.toHexString(launch.pdf().toString().hashCode());
    }
  },

  /**
   * Skim is controlled by scripts that exit at once. It reads its inverse search command only from
   * its own settings.
   */
  SKIM("displayline", Viewer.SKIM_SCRIPT, "$HOME" + Viewer.SKIM_SCRIPT) {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      return List.of(
          line == null
              ? launch.command("-r", "1")
              : List.of(
                  launch.program(), "-r", "-g", line.number(), "" + launch.pdf(), line.source()));
    }

    /**
     * Reloads the PDF with AppleScript. {@code displayline -r} would also scroll, and would reopen
     * a window that the user closed.
     */
    @Override
    List<List<String>> refresh(Launch launch) {
      String revert =
          """
          on run argv
            if application "Skim" is running then
              tell application "Skim" to revert (documents whose path is (item 1 of argv))
            end if
          end run""";
      return List.of(List.of("osascript", "-e", revert, launch.pdf().toString()));
    }
  },

  /**
   * SumatraPDF shows all documents in one process, and reloads a changed file by itself. It saves
   * our inverse search command in its settings.
   */
  SUMATRA(
      "SumatraPDF", "$LOCALAPPDATA" + Viewer.SUMATRA_EXE, "$ProgramFiles" + Viewer.SUMATRA_EXE) {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      String editor = launch.editor(Launch::doubleQuoted) + " %l \"%f\"";
      return List.of(
          line == null
              ? launch.command("-reuse-instance", "-inverse-search", editor)
              : launch.command(
                  "-reuse-instance",
                  "-inverse-search",
                  editor,
                  "-forward-search",
                  line.source(),
                  line.number()));
    }
  },

  /**
   * MuPDF opens a new window for each launch and reloads on SIGHUP. It has neither forward nor
   * inverse search.
   */
  MUPDF("mupdf", "mupdf-gl", "mupdf-x11") {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      return List.of(launch.command());
    }
  };

  private static final String SKIM_SCRIPT =
      "/Applications/Skim.app/Contents/SharedSupport/displayline";
  private static final String SUMATRA_EXE = "/SumatraPDF/SumatraPDF.exe";

  /**
   * The target of a forward search: a source file under the name that the viewer knows it by, and a
   * line number counted from 1.
   */
  record Line(String source, String number) {}

  /**
   * Where to look for the viewer's program: names on the PATH, and usual install locations, which
   * may start with a {@code $VARIABLE}.
   */
  final ImmutableList<String> programs;

  Viewer(String... programs) {
    this.programs = ImmutableList.copyOf(programs);
  }

  static Optional<Viewer> named(String name) {
    return Stream.of(values()).filter(viewer -> viewer.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Returns the commands that open the viewer if it is closed, and go to {@code line} if given. */
  abstract List<List<String>> show(Launch launch, @Nullable Line line);

  /** Returns the commands that make the viewer reload the PDF. They must never open a window. */
  List<List<String>> refresh(Launch launch) {
    return List.of();
  }

  /**
   * Whether launching the viewer again raises its existing window, which may be showing another
   * file, instead of opening a second window.
   */
  boolean reusesWindow() {
    return this != ZATHURA && this != MUPDF;
  }

  /** Whether the viewer supports forward search, that is, going to a source line. */
  boolean hasForwardSearch() {
    return this != MUPDF;
  }

  boolean reloadsOnHangup() {
    return this == MUPDF;
  }

  Optional<Path> find(Path cwd, Map<String, String> env) {
    Pattern variable = Pattern.compile("^\\$(\\w+)");
    Function<MatchResult, String> value =
        name -> Matcher.quoteReplacement(Platform.variableInAnyCase(env, name.group(1)));
    return programs.stream()
        .flatMap(
            place -> Programs.find(variable.matcher(place).replaceFirst(value), cwd, env).stream())
        .findFirst();
  }
}
