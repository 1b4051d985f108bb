package dev.previewnvim.preview.format.latex.build;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.project.Latexmkrc;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.NativeText;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The values of latexmk's variables after it has read its configuration. The configuration is Perl,
 * so only latexmk can evaluate it: latexmk is started with the build's options, and prints the
 * values instead of building.
 */
public record LatexmkSettings(Map<String, String> variables, Map<String, String> env) {
  private static final Logger LOG = LoggerFactory.getLogger(LatexmkSettings.class);
  private static final String MARK = "preview.nvim";
  private static final String PRINT =
      "no strict;print(join(chr(0),q(),q(preview.nvim),(map{($_,${$_}//q())}qw(pdf_mode out_dir aux_dir"
          + " jobname do_cd pdflatex xelatex lualatex pre_tex_code success_cmd warning_cmd"
          + " failure_cmd warnings_as_errors force_mode out2_dir bibtex_use bibtex biber makeindex)),"
          + "(map{(qq(${_}_options),join(q( ),@{qq(extra_${_}_options)}))}"
          + "qw(pdflatex xelatex lualatex)),q(rules),join(chr(10),@cus_dep_list),"
          + "(map{(qq(=$_),$ENV{$_})}keys(%ENV)),q()));exit(0);";
  private static final Map<String, String> ENGINES =
      Map.of("1", "pdflatex", "4", "lualatex", "5", "xelatex");
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /**
   * Returns the settings that can be read from the configuration's text and the arguments, without
   * running latexmk. The result never names an engine.
   */
  public static LatexmkSettings guess(Latexmkrc rc, TexArguments arguments) {
    Map<String, String> variables = new HashMap<>(rc.variables());
    variables.remove("pdf_mode");
    variables.put("rules", String.join("\n", rc.rules()));
    arguments.value("outdir", "output-directory").ifPresent(v -> variables.put("out_dir", v));
    arguments.value("auxdir", "aux-directory").ifPresent(v -> variables.put("aux_dir", v));
    arguments.value("jobname").ifPresent(name -> variables.put("jobname", name));
    if (arguments.words().contains("-cd")) {
      variables.put("do_cd", "1");
    }
    variables.put("arguments", String.join(" ", arguments.words()));
    return new LatexmkSettings(variables, Map.of());
  }

  /** Runs latexmk to get its settings. Returns empty if latexmk stopped before printing them. */
  public static Optional<LatexmkSettings> ask(CommandLine latexmk, Runner runner) {
    Outcome answer = runner.run(latexmk.followedBy(List.of("-e", PRINT)));
    List<String> fields = Splitter.on('\0').splitToList(answer.stdout());
    if (!fields.contains(MARK)) {
      LOG.warn("latexmk did not tell its settings, so no engine waits: {}", answer.stderr());
      return Optional.empty();
    }
    Map<String, String> variables = new HashMap<>();
    Map<String, String> env = new HashMap<>();
    for (int at = fields.indexOf(MARK) + 1; at + 1 < fields.size(); at += 2) {
      String name = fields.get(at);
      if (name.startsWith("=")) {
        env.put(name.substring(1), fields.get(at + 1));
      } else {
        variables.put(name, fields.get(at + 1));
      }
    }
    return Optional.of(
        new LatexmkSettings(variables, NativeText.CURRENT.restore(env, latexmk.env())));
  }

  public JobPaths paths(Path source, Path cwd) {
    Path folder = isSet("do_cd") ? FilePaths.folder(source) : cwd;
    Path out = FilePaths.resolve(folder, get("out_dir")).orElse(folder);
    Path aux = isSet("aux_dir") ? FilePaths.resolve(folder, get("aux_dir")).orElse(out) : out;
    String stem = FilePaths.stem(source);
    return new JobPaths(
        source, folder, aux, out, isSet("jobname") ? get("jobname").replace("%A", stem) : stem);
  }

  /**
   * Returns the engine that latexmk would run, or null if it cannot be run directly, for example
   * because latexmk is set to do something more with each run.
   */
  public @Nullable TexEngine engine() {
    String name = ENGINES.get(get("pdf_mode"));
    if (name == null
        || Stream.of("pre_tex_code", "success_cmd", "warning_cmd", "failure_cmd")
            .anyMatch(this::isSet)
        || Stream.of("warnings_as_errors", "force_mode", "out2_dir").anyMatch(this::isSet)) {
      return null;
    }
    return TexEngine.of(
        WORDS
            .splitToStream(get(name) + " " + get(name + "_options"))
            .map(CharMatcher.is('"')::trimFrom)
            .filter(word -> !word.matches("%[OSP]"))
            .toList(),
        env,
        hasPlainHelpers());
  }

  public boolean shellEscape() {
    return TexEngine.allowsShellEscape(String.join(" ", variables.values()));
  }

  /**
   * Returns the extensions of the files that latexmk's custom dependencies make. Each rule is a
   * line that starts with the source's extension and the product's.
   */
  public Set<String> ruleExtensions() {
    return get("rules")
        .lines()
        .flatMap(rule -> WORDS.splitToStream(rule).skip(1).limit(1))
        .collect(Collectors.toSet());
  }

  private boolean hasPlainHelpers() {
    return !isSet("rules")
        && !get("bibtex_use").equals("0")
        && Stream.of("bibtex", "biber", "makeindex")
            .allMatch(name -> get(name).matches("|" + name + "(?: +(?:%[OSBD]|-o))*"));
  }

  private String get(String name) {
    return variables.getOrDefault(name, "");
  }

  private boolean isSet(String name) {
    return !get(name).isEmpty() && !get(name).equals("0");
  }

  /** Omits the environment, which may hold secrets. */
  @Override
  public String toString() {
    return variables.toString();
  }
}
