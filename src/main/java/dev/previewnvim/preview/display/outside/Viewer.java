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
 * The viewers that {@code open} can name, and how each is driven. An action is a list of command
 * lines, each of which is tried only if the one before it failed. With none, the viewer cannot do
 * it or does not need it.
 */
enum Viewer {
  /** It has a window for each launch, reloads by itself, and is searched over D-Bus. */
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
      // A window that has just started takes a moment to appear on D-Bus.
      launch
          .window()
          .ifPresent(
              pid ->
                  tries.addAll(
                      Collections.nCopies(8, launch.command("--synctex-pid=" + pid, search))));
      // Without a process to address, a search that finds no window becomes one.
      tries.add(launch.command("-x", editor, search));
      return tries;
    }
  },

  /** One process has all documents, and reloads by itself. */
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

  /** One window has all documents, and reloads by itself. */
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
      List<String> wired = List.of(launch.program(), "--unique", "--editor-cmd", editor, target);
      // It refuses --editor-cmd when it hands over, and before 22.04 always.
      return launch.window().isPresent() ? List.of(plain) : List.of(wired, plain);
    }
  },

  /** It reloads only when told to, and takes its editor only from its own settings. */
  QPDFVIEW("qpdfview") {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      String fragment = line == null ? "" : "#src:" + line.source() + ":" + line.number() + ":1";
      String target = launch.pdf() + fragment;
      return List.of(List.of(launch.program(), "--unique", "--instance", instance(launch), target));
    }

    /** Opening it again reloads too, but takes the focus from the editor on each save. */
    @Override
    List<List<String>> refresh(Launch launch) {
      List<String> quietly =
          List.of(
              "dbus-send",
              "--print-reply",
              "--dest=local.qpdfview." + instance(launch),
              "/MainWindow",
              "local.qpdfview.MainWindow.jumpToPageOrOpenInNewTab",
              "string:" + launch.pdf(),
              "int32:-1",
              "boolean:true");
      return launch.window().isPresent() ? List.of(quietly, show(launch, null).get(0)) : List.of();
    }

    /** There is one for each PDF, so that our process tells whether its window is still open. */
    private String instance(Launch launch) {
      return "preview_" + Integer.toHexString(launch.pdf().toString().hashCode());
    }
  },

  /** Its scripts return at once, and it takes its editor only from its own settings. */
  SKIM("displayline", Viewer.SKIM_SCRIPT, "$HOME" + Viewer.SKIM_SCRIPT) {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      return List.of(
          line == null
              ? launch.command("-r", "1")
              : List.of(
                  launch.program(), "-r", "-g", line.number(), "" + launch.pdf(), line.source()));
    }

    /** {@code displayline -r} would also scroll, and bring back a window that the user closed. */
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

  /** One process has all documents, and reloads by itself. It saves our command in its settings. */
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

  /** It has a window for each launch, reloads on SIGHUP, and has no search either way. */
  MUPDF("mupdf", "mupdf-gl", "mupdf-x11") {
    @Override
    List<List<String>> show(Launch launch, @Nullable Line line) {
      return List.of(launch.command());
    }
  };

  private static final String SKIM_SCRIPT =
      "/Applications/Skim.app/Contents/SharedSupport/displayline";
  private static final String SUMATRA_EXE = "/SumatraPDF/SumatraPDF.exe";

  /** A source by the name that the viewer knows, and a line counted from 1. */
  record Line(String source, String number) {}

  /** Names on the PATH, and usual places, which may start with a {@code $VARIABLE}. */
  final ImmutableList<String> programs;

  Viewer(String... programs) {
    this.programs = ImmutableList.copyOf(programs);
  }

  static Optional<Viewer> named(String name) {
    return Stream.of(values()).filter(viewer -> viewer.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Opens the viewer if it is closed, and shows the line if one is given. */
  abstract List<List<String>> show(Launch launch, @Nullable Line line);

  /** Must never open a window. */
  List<List<String>> refresh(Launch launch) {
    return List.of();
  }

  /** Whether a second launch brings up the first one's window, which may show something else. */
  boolean handsOver() {
    return this != ZATHURA && this != MUPDF;
  }

  /** Whether it can show a line. */
  boolean searches() {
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
