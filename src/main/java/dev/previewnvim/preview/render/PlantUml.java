package dev.previewnvim.preview.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.sourceforge.plantuml.BlockUml;
import net.sourceforge.plantuml.DefinitionsContainer;
import net.sourceforge.plantuml.FileFormat;
import net.sourceforge.plantuml.FileFormatOption;
import net.sourceforge.plantuml.TitledDiagram;
import net.sourceforge.plantuml.core.Diagram;
import net.sourceforge.plantuml.core.ImageData;
import net.sourceforge.plantuml.error.PSystemError;
import net.sourceforge.plantuml.nio.PathSystem;
import net.sourceforge.plantuml.preproc.Defines;
import net.sourceforge.plantuml.preproc.ReadLine;
import net.sourceforge.plantuml.preproc.ReadLineReader;
import net.sourceforge.plantuml.preproc2.Preprocessor;
import net.sourceforge.plantuml.security.SecurityUtils;
import net.sourceforge.plantuml.text.StringLocated;
import net.sourceforge.plantuml.utils.LineLocation;
import net.sourceforge.plantuml.utils.StartUtils;
import org.jspecify.annotations.Nullable;

/**
 * Draws with the PlantUML in the jar. It runs in its sandbox, where it opens no file and no URL by
 * itself; {@link PlantUmlFiles} hands it the includes that are within bounds.
 */
final class PlantUml implements DefinitionsContainer {
  /** Tells the lines of the diagram itself from those of its includes. */
  private static final String OWN = "the previewed diagram";

  private static final FileFormat FORMAT;

  static {
    System.setProperty("java.awt.headless", "true");
    SecurityUtils.setCommandLineProperty("PLANTUML_SECURITY_PROFILE", "SANDBOX");
    TitledDiagram.FORCE_SMETANA = true;
    FORMAT = canMeasureText() ? FileFormat.SVG : FileFormat.SVG_DETERMINISTIC;
  }

  private final Pass pass;
  private final PlantUmlFiles files;
  private final PathSystem paths;
  private final List<BlockUml> blocks = new ArrayList<>();

  private PlantUml(Pass pass) {
    this.pass = pass;
    this.files = new PlantUmlFiles(pass);
    this.paths = PathSystem.fetch().withCurrentDir(files.folder(pass.folder));
  }

  /** A server's Java often lacks fonts. PlantUML then goes by a table of widths. */
  private static boolean canMeasureText() {
    try {
      Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
      return font.getStringBounds("x", new FontRenderContext(null, true, true)).getWidth() > 0;
    } catch (LinkageError | InternalError | RuntimeException e) {
      return false;
    }
  }

  /** Every page of every diagram in the source, which may leave out {@code @startuml}. */
  static Drawing draw(String source, Pass pass) throws IOException {
    return source.isBlank() ? Drawing.of(List.of(), Map.of()) : new PlantUml(pass).drawAll(source);
  }

  private Drawing drawAll(String source) throws IOException {
    boolean bare = source.lines().noneMatch(StartUtils::isStartDirective);
    int unclosed = read(bare ? "@startuml\n" + source.stripTrailing() + "\n@enduml" : source);
    int last = CharMatcher.is('\n').countIn(source.stripTrailing());
    if (unclosed >= 0) {
      return Drawing.broken("this diagram has no @end line", unclosed, files.versions());
    }
    List<String> pages = new ArrayList<>();
    for (BlockUml block : blocks) {
      if (block.getData().get(0).getString().strip().startsWith("@startdef")) {
        continue;
      }
      block.getData().replaceAll(files::embedImages);
      Diagram diagram = block.getDiagram();
      if (diagram instanceof PSystemError error) {
        int line = lineOf(error.getLineLocation()) - (bare ? 1 : 0);
        return Drawing.broken(describe(error), Math.max(0, Math.min(line, last)), files.versions());
      }
      for (int page = 0; page < diagram.getNbImages(); page++) {
        ByteArrayOutputStream svg = new ByteArrayOutputStream();
        ImageData image = diagram.exportDiagram(svg, page, new FileFormatOption(FORMAT, false));
        if (image != null && image.getRootCause() != null) {
          return Drawing.broken("PlantUML failed: " + image.getRootCause(), 0, files.versions());
        }
        pages.add(svg.toString(UTF_8).replaceFirst("background:#FFF(FFF)?;", ""));
      }
    }
    return Drawing.of(pages, files.versions());
  }

  /** Preprocesses each diagram. Returns the line of one that does not end, or -1. */
  private int read(String source) throws IOException {
    List<StringLocated> lines = new ArrayList<>();
    try (ReadLine reader =
        new Preprocessor(List.of(), ReadLineReader.create(new StringReader(source), OWN))) {
      for (StringLocated line = reader.readLine(); line != null; line = reader.readLine()) {
        if (!lines.isEmpty() || StartUtils.isStartDirective(line.getString())) {
          lines.add(line);
        }
        if (!lines.isEmpty() && StartUtils.isEndDirective(line.getString())) {
          Defines defines = Defines.createWithFileName(pass.source.file().toFile());
          blocks.add(new BlockUml(this, paths, lines, defines, null, UTF_8));
          lines = new ArrayList<>();
        }
      }
    }
    return lines.isEmpty() ? -1 : lineOf(lines.get(0).getLocation());
  }

  /** For a place in an included file, the line that includes it. */
  private static int lineOf(@Nullable LineLocation place) {
    if (place == null) {
      return 0;
    }
    return OWN.equals(place.getDescription()) ? place.getPosition() : lineOf(place.getParent());
  }

  private String describe(PSystemError error) {
    String message = error.getFirstError().getError().strip();
    LineLocation place = error.getLineLocation();
    if (message.equals("Cannot open URL")) {
      return "a diagram may not include a URL: save the file in the project";
    }
    if (!files.objection().isEmpty() && message.toLowerCase(Locale.ROOT).startsWith("cannot")) {
      return files.objection();
    }
    return OWN.equals(place.getDescription())
        ? message
        : message + " in line " + (place.getPosition() + 1) + " of an included file";
  }

  @Override
  public PathSystem getPathSystem() {
    return paths;
  }

  @Override
  public String getCharset() {
    return UTF_8.name();
  }

  @Override
  public List<String> getDefinition(String name) {
    return blocks.stream()
        .filter(block -> block.isStartDef(name))
        .findFirst()
        .map(block -> block.getDefinition(false))
        .orElse(List.of());
  }
}
