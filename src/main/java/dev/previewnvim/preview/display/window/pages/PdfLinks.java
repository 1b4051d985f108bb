package dev.previewnvim.preview.display.window.pages;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.PdfCoordinates;
import dev.previewnvim.preview.source.TimeLimit;
import dev.previewnvim.preview.web.Urls;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDFileSpecification;
import org.apache.pdfbox.pdmodel.interactive.action.PDAction;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionGoTo;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionLaunch;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionNamed;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionRemoteGoTo;
import org.apache.pdfbox.pdmodel.interactive.action.PDActionURI;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationLink;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDNamedDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageDestination;
import org.jspecify.annotations.Nullable;

/** Reads the links on a page of a PDF, and decides which of them are safe to follow. */
final class PdfLinks {
  private static final Pattern PAGE_FRAGMENT = Pattern.compile("page=(\\d{1,6})");
  private static final Link.Target NOWHERE = new Link.Refused("leads nowhere in this PDF");

  private final PDDocument document;
  private final PdfDestinations destinations;
  private final int page;

  private PdfLinks(PDDocument document, int page) {
    this.document = document;
    this.destinations = new PdfDestinations(document);
    this.page = page;
  }

  static List<Link> of(PDDocument document, int page, TimeLimit limit) throws IOException {
    PdfLinks reader = new PdfLinks(document, page);
    PDPage sheet = document.getPage(page - 1);
    AffineTransform upright = PdfCoordinates.pdfToDisplay(sheet);
    List<Link> links = new ArrayList<>();
    for (PDAnnotation annotation : sheet.getAnnotations(PDAnnotationLink.class::isInstance)) {
      limit.check();
      if (annotation instanceof PDAnnotationLink link
          && link.getRectangle() != null
          && !link.isHidden()
          && !link.isNoView()) {
        List<Area> areas =
            shapesOf(link).stream()
                .map(shape -> PdfCoordinates.areaOf(page, shape, upright))
                .toList();
        links.add(new Link(areas, reader.targetOf(link)));
      }
    }
    return links;
  }

  /**
   * Returns the link's rectangle, or its quadrilaterals if it has one for each of several lines.
   */
  private static List<Shape> shapesOf(PDAnnotationLink link) {
    float[] corners = link.getQuadPoints();
    if (corners == null || corners.length < 16) {
      return List.of(link.getRectangle().toGeneralPath());
    }
    List<Shape> shapes = new ArrayList<>();
    for (int at = 0; at + 8 <= corners.length; at += 8) {
      Rectangle2D box = new Rectangle2D.Float(corners[at], corners[at + 1], 0, 0);
      for (int corner = at + 2; corner < at + 8; corner += 2) {
        box.add(corners[corner], corners[corner + 1]);
      }
      shapes.add(box);
    }
    return shapes;
  }

  private Link.Target targetOf(PDAnnotationLink link) {
    try {
      PDAction action = link.getAction();
      if (action instanceof PDActionGoTo inside) {
        return placeOf(inside.getDestination());
      } else if (action instanceof PDActionURI web) {
        return addressOf(printable(web.getURI()).strip());
      } else if (action instanceof PDActionRemoteGoTo remote) {
        return placeInFile(nameOf(remote.getFile()), remote.getD());
      } else if (action instanceof PDActionLaunch launch) {
        String program =
            launch.getF() == null ? nameOf(launch.getFile()) : printable(launch.getF());
        return placeInFile(program, null);
      } else if (action instanceof PDActionNamed named) {
        return commandOf(printable(named.getN()));
      } else if (link.getCOSObject().containsKey(COSName.A)) {
        return new Link.Refused("would run a script, or act on a form or a video");
      }
      return placeOf(link.getDestination());
    } catch (IOException | IndexOutOfBoundsException | IllegalStateException e) {
      return NOWHERE;
    }
  }

  private Link.Target placeOf(@Nullable PDDestination destination) throws IOException {
    return destination instanceof PDNamedDestination named
        ? new Link.Named(requireNonNullElse(named.getNamedDestination(), ""))
        : destinations.find(destination).map(Link.Target.class::cast).orElse(NOWHERE);
  }

  private Link.Target commandOf(String name) {
    return switch (name) {
      case "FirstPage" -> Destination.topOf(1);
      case "PrevPage" -> Destination.topOf(Math.max(1, page - 1));
      case "NextPage" -> Destination.topOf(Math.min(document.getNumberOfPages(), page + 1));
      case "LastPage" -> Destination.topOf(document.getNumberOfPages());
      case "GoBack" -> new Link.History(false);
      case "GoForward" -> new Link.History(true);
      default -> new Link.Refused("is another viewer's command " + name);
    };
  }

  private static Link.Target addressOf(String address) {
    String scheme = Urls.scheme(address);
    if (Urls.isSafeToOpen(address)) {
      return new Link.Web(address);
    } else if (address.startsWith("www.")) {
      return new Link.Web("https://" + address);
    } else if (address.startsWith("#")) {
      return new Link.Named(address.substring(1));
    } else if (!scheme.isEmpty() && !scheme.equals("file")) {
      return launching(address);
    }
    String[] parts = address.replaceFirst("(?i)^file:(//(?=/))?", "").split("#", 2);
    String file = Urls.decode(parts[0]);
    String fragment = parts.length > 1 ? parts[1] : "";
    Matcher page = PAGE_FRAGMENT.matcher(fragment);
    return page.matches()
        ? otherPdf(printable(file), "", Integer.parseInt(page.group(1)))
        : otherPdf(printable(file), fragment.replaceFirst("^nameddest=", ""), 0);
  }

  private static Link.Target placeInFile(String file, @Nullable COSBase place) throws IOException {
    PDDestination destination = PDDestination.create(place);
    return otherPdf(
        file,
        destination instanceof PDNamedDestination named ? named.getNamedDestination() : "",
        destination instanceof PDPageDestination numbered ? numbered.getPageNumber() + 1 : 0);
  }

  private static Link.Target otherPdf(String file, String name, int page) {
    if (!Ascii.toLowerCase(file).endsWith(".pdf")) {
      return launching(file);
    }
    // On Windows, merely looking for a path that starts with two slashes contacts a server.
    return file.matches("[/\\\\]{2}.*")
        ? new Link.Refused("leads to another machine: " + file)
        : new Link.OtherPdf(file, name, page);
  }

  private static Link.Target launching(String target) {
    return new Link.Refused("would launch a program for " + target);
  }

  private static String nameOf(@Nullable PDFileSpecification file) {
    return file instanceof PDComplexFileSpecification complex
        ? printable(complex.getFilename())
        : printable(file == null ? null : file.getFile());
  }

  private static String printable(@Nullable String text) {
    return PageText.printable(requireNonNullElse(text, ""));
  }
}
