package dev.previewnvim.preview.format.plantuml;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.render.Drawing;
import dev.previewnvim.preview.format.render.RenderPass;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sourceforge.plantuml.DefinitionsContainer;
import net.sourceforge.plantuml.FileFormat;
import net.sourceforge.plantuml.FileFormatOption;
import net.sourceforge.plantuml.PSystemBuilder;
import net.sourceforge.plantuml.TitledDiagram;
import net.sourceforge.plantuml.core.Diagram;
import net.sourceforge.plantuml.core.ImageData;
import net.sourceforge.plantuml.error.PSystemError;
import net.sourceforge.plantuml.jaws.Jaws;
import net.sourceforge.plantuml.nio.PathSystem;
import net.sourceforge.plantuml.preproc.Defines;
import net.sourceforge.plantuml.preproc.ReadLine;
import net.sourceforge.plantuml.preproc.ReadLineReader;
import net.sourceforge.plantuml.preproc.ReadLineWithYamlHeader;
import net.sourceforge.plantuml.preproc2.Preprocessor;
import net.sourceforge.plantuml.security.SecurityUtils;
import net.sourceforge.plantuml.text.StringLocated;
import net.sourceforge.plantuml.tim.EaterException;
import net.sourceforge.plantuml.utils.LineLocation;
import net.sourceforge.plantuml.utils.StartUtils;
import org.jspecify.annotations.Nullable;

/**
 * Draws diagrams with the PlantUML library in the jar. PlantUML runs in its sandbox profile, where
 * it cannot open files or URLs. {@link PlantUmlFiles} supplies the included files that the preview
 * is allowed to read.
 */
final class PlantUmlEngine implements DefinitionsContainer {
  /** The source name given to the diagram's own lines, to tell them from included lines. */
  private static final String MAIN_SOURCE = "the previewed diagram";

  private static final Pattern LIBRARY = Pattern.compile("\\s*!include\\w*\\s+(<[^>]+>)");

  private static final Pattern BACKGROUND = Pattern.compile("background:#FFF(FFF)?;");
  private static final Pattern ELK = Pattern.compile("(?i)\\s*!pragma\\s+layout\\s+elk\\s*");
  private static final Pattern NOT_BUILT_IN =
      Pattern.compile(
          "(?s)@start(ditaa|dot)\\b.*|.*\\n\\s*(ditaa(\\(.*)?|(strict )?(di)?graph\\b.*\\{)\\s*");

  /**
   * Matches a sprite or an image with a scale of 100 or more. PlantUML would enlarge it pixel by
   * pixel in a single allocation, which could exhaust the heap.
   */
  private static final Pattern MAGNIFIED =
      Pattern.compile("<(?:(?:#\\w++)?\\$|img:)[^<>]*?(?:\\*|scale=)0*+\\d{3}");

  private static final FileFormat FORMAT;

  static {
    System.setProperty("java.awt.headless", "true");
    SecurityUtils.setCommandLineProperty("PLANTUML_SECURITY_PROFILE", "SANDBOX");
    TitledDiagram.FORCE_SMETANA = true;
    FORMAT = canMeasureText() ? FileFormat.SVG : FileFormat.SVG_DETERMINISTIC;
  }

  private final RenderPass pass;
  private final BooleanSupplier abandoned;
  private final PlantUmlFiles files;
  private final PathSystem paths;
  private final Map<String, List<String>> definitions = new HashMap<>();
  private final List<String> pages = new ArrayList<>();

  private PlantUmlEngine(RenderPass pass, BooleanSupplier abandoned) {
    this.abandoned = abandoned;
    this.pass = pass;
    this.files = new PlantUmlFiles(pass);
    this.paths = PathSystem.fetch().withCurrentDir(files.folder(pass.folder));
  }

  /**
   * Whether Java can load fonts, which it often cannot on a server. Without fonts, PlantUML uses a
   * table of character widths.
   */
  private static boolean canMeasureText() {
    try {
      Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
      return font.getStringBounds("x", new FontRenderContext(null, true, true)).getWidth() > 0;
    } catch (LinkageError | InternalError | RuntimeException e) {
      return false;
    }
  }

  /** Draws every page of every diagram in {@code source}, which may omit {@code @startuml}. */
  static Drawing draw(String source, RenderPass pass, BooleanSupplier abandoned)
      throws IOException {
    return source.isBlank()
        ? Drawing.of(List.of(), Map.of())
        : new PlantUmlEngine(pass, abandoned).drawAll(source);
  }

  private Drawing drawAll(String source) throws IOException {
    boolean bare = source.lines().noneMatch(StartUtils::isStartDirective);
    String whole = bare ? "@startuml\n" + source.stripTrailing() + "\n@enduml" : source;
    try (ReadLine reader =
        new Preprocessor(List.of(), ReadLineReader.create(new StringReader(whole), MAIN_SOURCE))) {
      List<StringLocated> lines = new ArrayList<>();
      for (StringLocated line = reader.readLine(); line != null; line = reader.readLine()) {
        if (!lines.isEmpty() || StartUtils.isStartDirective(line.getString())) {
          lines.add(line);
        }
        if (!lines.isEmpty() && StartUtils.isEndDirective(line.getString())) {
          drawOne(ReadLineWithYamlHeader.removeYamlHeader(lines));
          lines = new ArrayList<>();
        }
      }
      if (!lines.isEmpty()) {
        throw new EaterException("this diagram has no @end line", lines.get(0));
      }
      return Drawing.of(pages, files.versions());
    } catch (EaterException e) {
      LineLocation place = e.getLocation().getLocation();
      int last = CharMatcher.is('\n').countIn(source.stripTrailing());
      int line = Math.max(0, Math.min(lineOf(place) - (bare ? 1 : 0), last));
      Matcher library = LIBRARY.matcher(e.getLocation().getString());
      String error = String.valueOf(e.getMessage());
      if (library.lookingAt() && error.equals("Fatal parsing error")) {
        error = library.group(1) + " is not in the built-in standard library";
      }
      return Drawing.broken(describe(error, place), line, files.versions());
    }
  }

  private void drawOne(List<StringLocated> source) throws EaterException, IOException {
    Defines defines = Defines.createWithFileName(pass.job.file().toFile());
    PlantUmlMacros macros = new PlantUmlMacros(this, defines, abandoned);
    List<StringLocated> lines = macros.expand(source);
    Jaws.mutateExpands1(lines);
    String start = source.get(0).getString().strip().toLowerCase(Locale.ROOT);
    if (start.startsWith("@startdef")) {
      definitions.put(
          start,
          lines.subList(1, lines.size() - 1).stream().map(StringLocated::getString).toList());
      return;
    }
    // The ELK layout engine is not in the jar, so the default layout is used instead of failing.
    lines.removeIf(line -> ELK.matcher(line.getString()).matches());
    if (lines.stream().filter(line -> !line.getString().isBlank()).count() <= 2) {
      return;
    }
    if (NOT_BUILT_IN.matcher(start + "\n" + lines.get(1).getString()).matches()) {
      throw new EaterException(
          "ditaa and dot are not built in: the `plantuml` preset draws them", source.get(0));
    }
    for (StringLocated line : lines) {
      if (MAGNIFIED.matcher(line.getString()).find()) {
        throw new EaterException("a sprite or an image must have a scale below 100", line);
      }
    }
    lines.replaceAll(files::embedImages);
    Diagram diagram =
        PSystemBuilder.getInstance()
            .createPSystem(paths, lines, source, null, macros.getPreprocessingArtifact());
    if (diagram instanceof PSystemError error) {
      throw new EaterException(
          error.getFirstError().getError(), new StringLocated("", error.getLineLocation()));
    }
    for (int page = 0; page < diagram.getNbImages() && !abandoned.getAsBoolean(); page++) {
      ByteArrayOutputStream svg = new ByteArrayOutputStream();
      ImageData image = diagram.exportDiagram(svg, page, new FileFormatOption(FORMAT, false));
      if (image != null && image.getRootCause() != null) {
        throw new EaterException("PlantUML failed: " + image.getRootCause(), source.get(0));
      }
      pages.add(BACKGROUND.matcher(svg.toString(UTF_8)).replaceFirst(""));
    }
  }

  /**
   * Returns the line of the diagram's own source for a PlantUML location. For a location in an
   * included file, that is the line of the include directive.
   */
  private static int lineOf(@Nullable LineLocation place) {
    if (place == null) {
      return 0;
    }
    return MAIN_SOURCE.equals(place.getDescription())
        ? place.getPosition()
        : lineOf(place.getParent());
  }

  private String describe(String error, @Nullable LineLocation place) {
    String message = error.strip();
    if (message.equals("Cannot open URL")) {
      return "a diagram may not include a URL: save the file in the project";
    }
    if (!files.reasonRefused().isEmpty() && message.toLowerCase(Locale.ROOT).startsWith("cannot")) {
      return files.reasonRefused();
    }
    return place == null || MAIN_SOURCE.equals(place.getDescription())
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
    return definitions.getOrDefault(
        "@startdef(id=" + name.toLowerCase(Locale.ROOT) + ")", List.of());
  }
}
