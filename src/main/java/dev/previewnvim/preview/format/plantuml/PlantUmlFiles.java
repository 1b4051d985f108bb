package dev.previewnvim.preview.format.plantuml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.format.render.RenderPass;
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
 * PlantUML's only access to the disk while it draws one diagram. Only files that the preview is
 * allowed to read are supplied.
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

  /** Returns why the last requested file was not supplied, or "" if it was supplied. */
  String reasonRefused() {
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
          Path found = file.orElseThrow();
          return included(found, pass.job.sources().decode(found, content.get()).text());
        }
        boolean forbidden = file.isPresent() && pass.files.nameOf(file.get()).isEmpty();
        objection =
            name + " " + (forbidden ? pass.files.reasonRefused(file.get()) : "does not exist");
        return null;
      }

      @Override
      public NFolder getSubfolder(Path name) {
        return folder(folder.resolve(name).normalize());
      }
    };
  }

  /**
   * Wraps an included text in an {@link SFile}, the only kind of file that PlantUML recognizes when
   * it is included a second time.
   */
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

  /** Replaces the file name in each {@code <img:NAME>} with a data URL of the file's content. */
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
