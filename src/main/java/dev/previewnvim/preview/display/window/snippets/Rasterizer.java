package dev.previewnvim.preview.display.window.snippets;

import com.google.common.io.ByteSource;
import dev.previewnvim.preview.display.window.formula.LinearText;
import dev.previewnvim.preview.display.window.formula.PagePrint;
import dev.previewnvim.preview.display.window.graphics.Grounds;
import dev.previewnvim.preview.display.window.graphics.Rasters;
import dev.previewnvim.preview.display.window.pages.KeptFonts;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.display.window.pages.PdfParts;
import dev.previewnvim.preview.display.window.pages.Picture;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.display.window.pagetext.TextGrid;
import dev.previewnvim.preview.files.PictureLimits;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.web.MediaTypes;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Turns renderings into pictures in the size and colour of the editor's text. It blocks. */
final class Rasterizer {
  /** The most pixels along one side of a picture. A larger picture is drawn smaller. */
  private static final int MAX_SIDE = 2400;

  /** The font size in points that is assumed for a PDF that is shown as a picture. */
  private static final double USUAL_FONT_SIZE = 11;

  private final EditorFont font;
  private final KeptFonts fonts;
  private final Project project;
  private final Runner runner;
  private final IdentityHashMap<ByteSource, PdfParts> pdfs = new IdentityHashMap<>();

  Rasterizer(EditorFont font, KeptFonts fonts, Project project, Runner runner) {
    this.fonts = fonts;
    this.font = font;
    this.project = project;
    this.runner = runner;
  }

  /** Returns a typeset for each snippet, given its rendering. */
  List<Typeset> typeset(List<Snippet> snippets, List<Rendering> renderings) {
    Map<Rendering, Typeset> widgets = new WidgetTypesets(font, project, runner).of(renderings);
    try {
      List<Typeset> typesets = new ArrayList<>();
      for (int index = 0; index < snippets.size(); index++) {
        Typeset widget = widgets.get(renderings.get(index));
        typesets.add(
            widget != null ? widget : guarded(snippets.get(index).kind(), renderings.get(index)));
      }
      return typesets;
    } finally {
      pdfs.values().forEach(PdfParts::close);
    }
  }

  private Typeset guarded(Snippet.Kind kind, Rendering rendering) {
    try {
      return Snapshot.guarded(() -> typeset(kind, rendering));
    } catch (Refusal e) {
      return Typeset.failure("the picture cannot be shown: " + e.getMessage());
    }
  }

  private Typeset typeset(Snippet.Kind kind, Rendering rendering) throws IOException {
    if (rendering instanceof Rendering.PdfPart part) {
      return pdfPart(kind, part);
    } else if (rendering instanceof Rendering.Image image) {
      return image(kind, Picture.of(image.content().read(), image.isSvg()), image);
    } else if (rendering instanceof Rendering.PictureFile picture) {
      return file(kind, picture);
    }
    return Typeset.failure(((Rendering.Failure) rendering).message());
  }

  private Typeset file(Snippet.Kind kind, Rendering.PictureFile picture) throws IOException {
    Path file = picture.file();
    PictureLimits.requireSmallFile(Disk.size(file));
    ByteSource content = ByteSource.wrap(Disk.readAll(file));
    String type = MediaTypes.of(FilePaths.name(file));
    return typeset(
        kind,
        type.equals(MediaTypes.PDF)
            ? new Rendering.PdfPart(content, 1, null, new Rendering.Metrics(USUAL_FONT_SIZE, 0), "")
            : new Rendering.Image(
                content,
                type.equals(MediaTypes.SVG),
                Rendering.Ground.PAPER,
                null,
                picture.text()));
  }

  private Typeset pdfPart(Snippet.Kind kind, Rendering.PdfPart part) throws IOException {
    PdfParts pdf = pdfs.get(part.pdf());
    if (pdf == null) {
      pdf = new PdfParts(part.pdf().read(), fonts, project.cache());
      pdfs.put(part.pdf(), pdf);
    }
    TimeLimit limit = new TimeLimit(runner::isCancelled);
    Rectangle2D area = part.area() != null ? part.area() : pdf.boundsOf(part.page());
    if (!font.showsPictures()) {
      return text(pdf, part, area, limit);
    }
    Canvas canvas =
        new Canvas(
            kind,
            area,
            font.size() / part.metrics().fontSize(),
            kind == Snippet.Kind.INLINE_FORMULA || kind == Snippet.Kind.FIGURE);
    boolean hasBitmap = pdf.draw(part.page(), canvas.graphics, limit);
    String warning = part.warning().isEmpty() ? pdf.caveat() : part.warning();
    // In a dark scheme, a photograph would turn into its negative.
    return font.dark() && (hasBitmap || Ink.hasStrokesOnBrightColour(canvas.image))
        ? canvas.onPaper(part.metrics().baseline(), warning)
        : canvas.asInk(part.metrics().baseline(), hasBitmap, warning);
  }

  private Typeset image(Snippet.Kind kind, Picture picture, Rendering.Image image)
      throws IOException {
    if (!font.showsPictures()) {
      return text(picture.text(), image.text(), "");
    }
    Rendering.Metrics metrics = image.metrics();
    PageSize size = picture.size();
    Canvas canvas =
        new Canvas(
            kind,
            new Rectangle2D.Double(0, 0, size.width(), size.height()),
            metrics == null ? font.density() : font.size() / metrics.fontSize(),
            kind == Snippet.Kind.INLINE_FORMULA);
    picture.draw(canvas.graphics);
    boolean keepsColours = image.ground() == Rendering.Ground.PAPER;
    return keepsColours && font.dark() && Grounds.needsPaper(Rasters.pixelsOf(canvas.image))
        ? canvas.onPaper(0, "")
        : canvas.asInk(metrics == null ? 0 : metrics.baseline(), keepsColours, "");
  }

  private static Typeset text(
      PdfParts pdf, Rendering.PdfPart part, Rectangle2D area, TimeLimit limit) throws IOException {
    String doubt =
        (part.warning().isEmpty() ? "" : part.warning() + "; ")
            + "as text, this may lack some of its layout";
    PagePrint print = pdf.print(part.page(), area, limit);
    if (!LinearText.canRead(print)) {
      PageText plain = pdf.text(part.page(), area, limit);
      return text(plain, "", plain.text().isBlank() ? part.warning() : doubt);
    }
    LinearText text = LinearText.of(print);
    return Typeset.text(text.lines(), text.isDoubtful() ? doubt : part.warning());
  }

  private static Typeset text(PageText printed, String standIn, String warning) {
    List<String> lines =
        printed.text().isBlank()
            ? standIn.lines().toList()
            : new TextGrid(printed)
                .lines().stream()
                    .map(line -> line.replaceAll("(?<=\\S) {9,}+", " ".repeat(8)))
                    .toList();
    boolean isBlank = lines.isEmpty() && warning.isEmpty();
    return Typeset.text(lines, isBlank ? WidgetTypesets.NO_GRAPHICS : warning);
  }

  /** The pixels on which one snippet is drawn. */
  private final class Canvas {
    final BufferedImage image;

    /** Draws in the units of the snippet's page. */
    final Graphics2D graphics;

    private final Snippet.Kind kind;
    private final double top;
    private final double scale;
    private final double oversampling;

    /**
     * Makes a canvas for {@code area}.
     *
     * @param wanted how many of the terminal's pixels one unit of the page is to take
     * @param isFine whether to draw at twice that size. A formula within a line then stays sharp if
     *     it has to shrink a little, and the curves of a drawing are smooth.
     */
    Canvas(Snippet.Kind kind, Rectangle2D area, double wanted, boolean isFine) {
      double most = isFine ? 2 * wanted : wanted;
      this.kind = kind;
      this.top = area.getY();
      this.scale = Math.min(most, MAX_SIDE / Math.max(area.getWidth(), area.getHeight()));
      this.oversampling = scale / wanted;
      this.image =
          new BufferedImage(
              PageSize.pixels(area.getWidth(), scale),
              PageSize.pixels(area.getHeight(), scale),
              BufferedImage.TYPE_INT_ARGB);
      this.graphics = image.createGraphics();
      graphics.setBackground(new Color(0, true));
      graphics.setClip(0, 0, image.getWidth(), image.getHeight());
      graphics.scale(scale, scale);
      graphics.translate(-area.getX(), -area.getY());
    }

    /** Returns the drawing in its own colours, on a white ground. */
    Typeset onPaper(double baseline, String warning) {
      Rectangle sheet = Ink.boundsOf(image);
      if (sheet.isEmpty()) {
        return asInk(baseline, true, warning);
      }
      int margin = kind == Snippet.Kind.INLINE_FORMULA ? 0 : (int) (font.size() * oversampling / 3);
      sheet.grow(margin, margin);
      BufferedImage paper = narrowed(Ink.copy(image, sheet));
      Grounds.whiten(paper, paper.getRaster().getBounds());
      return Typeset.picture(paper, oversampling, (baseline - top) * scale - sheet.y, warning);
    }

    private BufferedImage narrowed(BufferedImage ink) {
      return kind == Snippet.Kind.DISPLAY_FORMULA
          ? Ink.withNarrowGaps(ink, (int) (Ink.WIDEST_GAP * font.size() * oversampling))
          : ink;
    }

    /** Returns the drawing on the editor's own ground. */
    Typeset asInk(double baseline, boolean keepsColours, String warning) {
      Rectangle drawn = Ink.boundsOf(image);
      BufferedImage ink = drawn.isEmpty() ? image : Ink.copy(image, drawn);
      if (!keepsColours) {
        Ink.recolour(ink, font);
      }
      return Typeset.picture(
          narrowed(ink), oversampling, (baseline - top) * scale - drawn.y, warning);
    }
  }
}
