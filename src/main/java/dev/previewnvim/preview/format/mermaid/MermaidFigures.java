package dev.previewnvim.preview.format.mermaid;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.web.Markup;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes the HTML of Mermaid diagrams, which the page then draws. Each diagram carries the icons
 * that it uses from the user's Iconify files.
 */
public final class MermaidFigures {
  private static final Pattern ICON =
      Pattern.compile("(?<![\\w-])([a-z0-9][a-z0-9-]*+):([a-z0-9][a-z0-9-]*+)");
  private static final int MAX_ALIASES = 10;

  /** The content of an Iconify file, and the reason why it is unusable, or "" if it is valid. */
  private record Pack(String version, JsonNode set, String fault) {}

  private final Map<Path, Pack> packs = new HashMap<>();

  /**
   * Returns the HTML of a diagram.
   *
   * @param line the line at which {@code source} starts, counted from the start of the top-level
   *     block that contains the diagram
   * @param blockLine the line at which the block starts in the document
   */
  public String figure(String source, int line, int blockLine, RenderPass pass) {
    List<String> files = pass.job.options().list("icons");
    String icons =
        files.isEmpty() || !ICON.matcher(source).find()
            ? ""
            : icons(files, source, blockLine + line, pass);
    return Markup.undrawn("mermaid", source, icons, line);
  }

  private String icons(List<String> files, String source, int line, RenderPass pass) {
    ObjectNode wanted = JsonNodeFactory.instance.objectNode();
    for (String name : files) {
      Path file = FilePaths.resolve(pass.files.root(), name).orElse(pass.files.root());
      Pack pack = load(file);
      pass.inputs.add(file);
      if (!pack.fault().isEmpty()) {
        pass.report(line, Severity.WARNING, "the icon pack " + file + " " + pack.fault());
      }
      String prefix = pack.set().path("prefix").asText();
      for (Matcher icon = ICON.matcher(source); icon.find(); ) {
        if (icon.group(1).equals(prefix)) {
          copy(pack.set(), icon.group(2), wanted.withObjectProperty(prefix));
        }
      }
    }
    return wanted.isEmpty() ? "" : wanted.toString();
  }

  private static void copy(JsonNode set, String icon, ObjectNode into) {
    for (String shared : List.of("prefix", "width", "height", "left", "top")) {
      if (set.has(shared)) {
        into.set(shared, set.get(shared));
      }
    }
    String name = icon;
    for (int i = 0; i < MAX_ALIASES && set.path("aliases").has(name); i++) {
      into.withObjectProperty("aliases").set(name, set.path("aliases").get(name));
      name = set.path("aliases").path(name).path("parent").asText();
    }
    ObjectNode icons = into.withObjectProperty("icons");
    if (set.path("icons").has(name)) {
      icons.set(name, set.path("icons").get(name));
    }
  }

  private Pack load(Path file) {
    String version = Fingerprint.identity(file);
    return requireNonNull(
        packs.compute(
            file,
            (key, old) ->
                old != null && old.version().equals(version) ? old : read(file, version)));
  }

  private static Pack read(Path file, String version) {
    try {
      JsonNode set = new ObjectMapper().readTree(SourceText.decode(Disk.whole(file)));
      boolean isPack = set.path("prefix").isTextual() && set.path("icons").isObject();
      return new Pack(
          version,
          set,
          isPack
              ? ""
              : version.isEmpty()
                  ? "does not exist"
                  : "is no Iconify set: it needs a prefix and icons");
    } catch (JsonProcessingException e) {
      return new Pack(version, MissingNode.getInstance(), "is not JSON: " + e.getOriginalMessage());
    }
  }
}
