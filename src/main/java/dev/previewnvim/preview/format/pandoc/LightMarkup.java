package dev.previewnvim.preview.format.pandoc;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.system.FilePaths;
import java.util.regex.Pattern;

/**
 * A markup language that pandoc reads, and whose references to other files can be found with a
 * single regular expression.
 */
public abstract class LightMarkup extends Pandoc {
  private final Pattern names;

  /**
   * Declares a language.
   *
   * @param names a regular expression that captures either a picture's name in group 1, or an
   *     included file's name in group 2
   */
  LightMarkup(String reader, String names) {
    super(reader);
    this.names = Pattern.compile(names);
  }

  @Override
  protected final void scanText(Job job, PandocInputs scan) {
    Inputs inputs = scan.inputs();
    inputs.readParts(
        job.main(),
        job.sources(),
        (file, text) ->
            names
                .matcher(text.text())
                .results()
                .forEach(
                    name -> {
                      if (name.group(1) == null) {
                        Inputs.local(FilePaths.folder(file), name.group(2))
                            .ifPresent(inputs::addPart);
                      } else {
                        Inputs.local(FilePaths.folder(job.main()), name.group(1))
                            .ifPresent(inputs::add);
                      }
                    }));
  }

  /** Emacs's Org mode. */
  public static final class Org extends LightMarkup {
    public Org() {
      super(
          "org",
          "(?im)\\[\\[(?:file:)?([^\\]\\n]+?\\.(?:png|jpe?g|gif|svg|webp))]]|^[ \\t]*+#\\+include: *+\"([^\"\\n:]++)");
    }
  }

  /** Textile, which can refer to pictures but cannot include other files. */
  public static final class Textile extends LightMarkup {
    public Textile() {
      super(
          "textile", "![<>=]?(?:\\{[^}\\n]*+}|\\([^)\\n]*+\\))*+([^\\s!(]++)(?:\\([^)\\n]*+\\))?!");
    }
  }

  /** Djot, which can refer to pictures but cannot include other files. */
  public static final class Djot extends LightMarkup {
    public Djot() {
      super("djot", "!\\[[^\\]\\n]*+]\\(([^)\\n]++)\\)");
    }

    @Override
    protected String explain(String message) {
      return message.startsWith("Unknown input format")
          ? message + ": Djot needs pandoc 3.1.12 or newer"
          : message;
    }
  }
}
