package dev.previewnvim.preview.format.asciidoc;

import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the files that an AsciiDoc document reads. Attributes are evaluated only as far as file
 * names need them, and the files in every branch of a conditional are included.
 */
final class AsciidocInputs {
  static final Set<String> EXTENSIONS = Set.of("adoc", "asciidoc", "asc", "ad");

  private static final int MAX_DEPTH = 64;
  private static final int MAX_CHARS = 2_000;
  private static final Pattern ENTRY =
      Printout.pattern("^:(!?)(\\w[\\w-]*+)(!?):(?:[ \\t]++(.*))?$");
  private static final Pattern CONDITION = Printout.pattern("^if(n?)def::([^\\[]++)\\[(.*)\\]$");
  private static final Pattern INCLUDE = Printout.pattern("^include::([^\\[]++)\\[(.*)\\]$");
  private static final Pattern MACRO =
      Pattern.compile("\\b(image|video|audio|plantuml|graphviz|mermaid)::?([^\\[:]{1,300}+)\\[");
  private static final Pattern REFERENCE = Pattern.compile("\\{(\\w[\\w-]*+)\\}");

  private final Inputs inputs = new Inputs();
  private final Map<String, String> attributes = new HashMap<>();
  private final Set<String> locked = new HashSet<>();
  private final Path base;
  private final Sources sources;

  /**
   * The nesting depth inside a conditional, such as {@code ifdef}, whose condition is false. The
   * depth is 1 directly inside the outermost false conditional, and 0 outside any.
   */
  private int skipped;

  private AsciidocInputs(Path main, Sources sources) {
    this.base = FilePaths.folder(main);
    this.sources = sources;
    attributes.put("docdir", base.toString());
    attributes.put("docname", FilePaths.stem(main));
    attributes.put("backend-html5", "");
    attributes.put("sp", " ");
  }

  /**
   * Scans the document. {@code given} holds the command line's attributes as {@code name=value}.
   */
  static Inputs of(Path main, List<String> given, Sources sources) {
    AsciidocInputs scan = new AsciidocInputs(main, sources);
    given.forEach(scan::setFromCommandLine);
    scan.inputs.addText(main);
    scan.read(main, 0);
    scan.addStyles(FilePaths.stem(main));
    return scan.inputs;
  }

  private void setFromCommandLine(String attribute) {
    boolean soft = attribute.endsWith("@");
    String[] parts = attribute.substring(0, attribute.length() - (soft ? 1 : 0)).split("=", 2);
    attributes.put(parts[0], parts.length > 1 ? parts[1] : "");
    if (!soft) {
      locked.add(parts[0]);
    }
  }

  private void read(Path file, int depth) {
    boolean commented = false;
    for (String raw : sources.text(file).lines()) {
      String line = raw.stripTrailing();
      if (line.length() >= 4 && line.chars().allMatch(c -> c == '/')) {
        commented = !commented;
      } else if (!commented && line.indexOf(':') >= 0 && !line.startsWith("//")) {
        readLine(line, file, depth);
      }
    }
  }

  private void readLine(String line, Path file, int depth) {
    Matcher condition = CONDITION.matcher(line);
    if (condition.find()) {
      boolean holds = attributes.containsKey(condition.group(2)) == condition.group(1).isEmpty();
      String body = condition.group(3);
      if (body.isEmpty()) {
        skipped += skipped > 0 || !holds ? 1 : 0;
      } else if (holds || !body.startsWith(":")) {
        readContent(body, file, depth);
      }
    } else if (line.startsWith("ifeval::")) {
      skipped += skipped > 0 ? 1 : 0;
    } else if (line.startsWith("endif::")) {
      skipped = Math.max(skipped - 1, 0);
    } else {
      readContent(line, file, depth);
    }
  }

  private void readContent(String line, Path file, int depth) {
    Matcher entry = ENTRY.matcher(line);
    Matcher include = INCLUDE.matcher(line);
    if (entry.find()) {
      assign(entry);
    } else if (include.find()) {
      resolve(FilePaths.folder(file), include.group(1))
          .ifPresent(part -> include(part, include.group(2), depth));
    } else {
      for (Matcher macro = MACRO.matcher(line); macro.find(); ) {
        boolean media = Set.of("image", "video", "audio").contains(macro.group(1));
        resolve(media ? folder("imagesdir") : base, macro.group(2)).ifPresent(inputs::add);
      }
    }
  }

  private void assign(Matcher entry) {
    String name = entry.group(2).toLowerCase(Locale.ROOT);
    if (skipped > 0 || locked.contains(name)) {
      return;
    }
    if (entry.group(1).isEmpty() && entry.group(3).isEmpty()) {
      attributes.put(name, entry.group(4) == null ? "" : expand(entry.group(4)));
    } else {
      attributes.remove(name);
    }
  }

  /**
   * Records and scans an included file. Asciidoctor itself decodes a file whose include names an
   * encoding, so such a file is not treated as text, and its bytes stay unchanged.
   */
  private void include(Path part, String options, int depth) {
    if (options.contains("encoding=")) {
      inputs.add(part);
    } else if (inputs.addText(part) && depth < MAX_DEPTH) {
      String extension = FilePaths.extension(part);
      if (EXTENSIONS.contains(extension) || extension.equals("txt")) {
        read(part, depth + 1);
      }
    }
  }

  private void addStyles(String name) {
    resolve(folder("stylesdir"), attributes.getOrDefault("stylesheet", "")).ifPresent(inputs::add);
    resolve(base, attributes.getOrDefault("bibtex-file", "")).ifPresent(inputs::add);
    if (attributes.containsKey("docinfo")) {
      for (String prefix : List.of("", name + "-")) {
        for (String part : List.of("", "-header", "-footer")) {
          inputs.guess(folder("docinfodir").resolve(prefix + "docinfo" + part + ".html"));
        }
      }
    }
  }

  private Path folder(String attribute) {
    return Inputs.local(base, attributes.getOrDefault(attribute, "")).orElse(base);
  }

  private Optional<Path> resolve(Path folder, String target) {
    String name = expand(target);
    return REFERENCE.matcher(name).find() ? Optional.empty() : Inputs.local(folder, name);
  }

  /**
   * Replaces attribute references with their values. Returns "" beyond a length limit, which stops
   * an attribute that doubles itself on each line.
   */
  private String expand(String text) {
    if (text.length() > MAX_CHARS) {
      return "";
    }
    String expanded =
        REFERENCE
            .matcher(text)
            .replaceAll(
                name ->
                    Matcher.quoteReplacement(
                        attributes.getOrDefault(
                            name.group(1).toLowerCase(Locale.ROOT), name.group())));
    return expanded.length() > MAX_CHARS ? "" : expanded;
  }
}
