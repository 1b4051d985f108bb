package dev.previewnvim.preview.format.plantuml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.web.LinkedFiles;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sourceforge.plantuml.nio.InputFile;
import net.sourceforge.plantuml.nio.NFolder;
import net.sourceforge.plantuml.security.SFile;
import net.sourceforge.plantuml.text.StringLocated;
import org.jspecify.annotations.Nullable;

/**
 * All that PlantUML sees of the disk while it draws one diagram: files that the project may show.
 */
final class PlantUmlFiles {
  private static final Pattern IMAGE =
      Pattern.compile("(?i)(?<=<img:)[^<>{}:]+\\.(?:png|svg)(?=[{>])");

  private final RenderPass pass;
  private final LinkedFiles resources;
  private String objection = "";

  PlantUmlFiles(RenderPass pass) {
    this.pass = pass;
    this.resources = new LinkedFiles(pass.files);
  }

  Map<Path, String> versions() {
    return resources.versions();
  }

  /** Why the last file that was asked for was not given, or empty if it was. */
  String objection() {
    return objection;
  }

  NFolder folder(Path folder) {
    return new NFolder() {
      @Override
      public @Nullable InputFile getInputFile(Path name) {
        Optional<Path> file = resources.locate(folder, name.toString());
        Optional<byte[]> content = file.flatMap(resources::read);
        if (content.isPresent()) {
          objection = "";
          return included(file.orElseThrow(), SourceText.decode(content.get()));
        }
        boolean forbidden = file.isPresent() && pass.files.nameOf(file.get()).isEmpty();
        objection = name + " " + (forbidden ? pass.files.objection(file.get()) : "does not exist");
        return null;
      }

      @Override
      public NFolder getSubfolder(Path name) {
        return folder(folder.resolve(name).normalize());
      }
    };
  }

  /** An {@link SFile}, since PlantUML knows only those again when they are included twice. */
  private InputFile included(Path file, String text) {
    return new SFile(file.toString()) {
      @Override
      public InputStream newInputStream() {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
      }

      @Override
      public NFolder getParentFolder() {
        return folder(FilePaths.folder(file));
      }
    };
  }

  /** Puts the data of each {@code <img:NAME>} in place of its name. */
  StringLocated embedImages(StringLocated line) {
    Matcher images = IMAGE.matcher(line.getString());
    if (!images.find()) {
      return line;
    }
    String embedded =
        images.replaceAll(
            name ->
                Matcher.quoteReplacement(
                    resources
                        .locate(pass.folder, name.group())
                        .flatMap(resources::dataUrl)
                        .orElse(name.group())));
    return new StringLocated(embedded, line.getLocation(), line.getPreprocessorError());
  }
}
