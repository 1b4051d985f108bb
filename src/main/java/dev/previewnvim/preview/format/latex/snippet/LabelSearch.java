package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds what a label stands for in the PDF. The source gives its lines, SyncTeX gives their rows,
 * and the number in the .aux file is the check.
 */
final class LabelSearch {
  private static final Pattern LISTING =
      Pattern.compile("\\\\begin\\{lstlisting}\\[[^]]{0,1000}+]");
  private static final int ROWS_AT_DESTINATION = 4;

  private final TexBuild build;
  private final ReferencedPdf pdf;
  private final RecordedLabels recorded;

  LabelSearch(TexBuild build, ReferencedPdf pdf, RecordedLabels recorded) {
    this.build = build;
    this.pdf = pdf;
    this.recorded = recorded;
  }

  /** Returns the label's place, or throws a {@link Refusal}. */
  ReferencedPdf.Located find(String label) {
    String what = "the label '" + label + "'";
    Map<Path, String> code = new LinkedHashMap<>(build.outline().code());
    code.replaceAll(this::withListingOptions);
    List<LabelledSource> sources = LabelledSource.ofLabel(code, label);
    Optional<RecordedLabels.Entry> entry = recorded.get(label);
    Optional<Area> destination = entry.flatMap(known -> pdf.pages.destination(known.anchor()));
    if (sources.isEmpty() && entry.isEmpty()) {
      throw new Refusal(
          "the document has no \\label{"
              + label
              + "}; check the spelling, or add it and run :Preview compile");
    }
    if (entry.isEmpty() && recorded.isCurrent()) {
      throw pdf.lacks(what);
    }
    // Of two definitions, LaTeX uses the later one.
    for (LabelledSource source : Lists.reverse(sources)) {
      Optional<ReferencedPdf.Located> place = place(source, entry, destination);
      if (place.isPresent()) {
        return place
            .get()
            .warned(
                sources.size() > 1 && place.get().warning().isEmpty()
                    ? what + " is defined more than once"
                    : "");
      }
    }
    return destination
        .filter(point -> recorded.isCurrent() || sources.isEmpty())
        .flatMap(this::rowsAt)
        .map(
            place ->
                place.warned(
                    recorded.isCurrent()
                        ? ""
                        : "this may be the wrong place, since the .aux file is older than the PDF; run :Preview compile"))
        .orElseThrow(
            () ->
                !sources.isEmpty() && isEdited(sources.get(0).file())
                    ? pdf.lacks(what + " or the text next to it")
                    : new Refusal(
                        what + " cannot be placed in the PDF, since a macro makes it or its text"));
  }

  /** Puts back into live code the options of each listing, which may hold its label. */
  private String withListingOptions(Path file, String live) {
    if (!live.contains("\\begin{lstlisting}")) {
      return live;
    }
    StringBuilder code = new StringBuilder(live);
    LISTING
        .matcher(build.job().sources().text(file).text())
        .results()
        .filter(listing -> live.startsWith("\\begin", listing.start()))
        .forEach(listing -> code.replace(listing.start(), listing.end(), listing.group()));
    return code.toString();
  }

  /** Returns the place of a {@code \bibitem} in one of the user's sources. */
  Optional<ReferencedPdf.Located> place(LabelledSource source) {
    return place(source, Optional.empty(), Optional.empty());
  }

  private Optional<ReferencedPdf.Located> place(
      LabelledSource source, Optional<RecordedLabels.Entry> entry, Optional<Area> destination) {
    Optional<LabelShift> measured =
        LabelShift.of(source, pdf, destination.map(Area::page).orElse(0));
    LabelShift shift = measured.orElse(LabelShift.by(0));
    boolean edited = isEdited(source.file());
    String number = entry.map(known -> ReferencedPdf.folded(known.number())).orElse("");
    if (shift.before() == shift.after() && (measured.isPresent() || !edited)) {
      // An edit that moves no line, such as a swap of two equations, shows only in the number.
      return area(source, shift)
          .map(
              place ->
                  edited
                          && !(recorded.isCurrent()
                              ? agrees(place, source, number, destination)
                              : shift.isSure())
                      ? place.warned(doubt(source))
                      : place);
    }
    // Lines were added or removed next to the label, before it, after it or inside its text.
    List<ReferencedPdf.Located> candidates =
        Stream.of(shift, LabelShift.by(shift.before()), LabelShift.by(shift.after()))
            .filter(each -> source.first() + each.before() <= source.lastOwnLine() + each.after())
            .flatMap(each -> area(source, each).stream())
            .toList();
    boolean isNew =
        entry.isEmpty() && shift.before() - shift.after() > source.lastOwnLine() - source.first();
    Optional<ReferencedPdf.Located> agreeing =
        candidates.stream().filter(place -> agrees(place, source, number, destination)).findFirst();
    return agreeing
        .or(
            () ->
                candidates.stream()
                    .filter(any -> destination.isEmpty() || !recorded.isCurrent())
                    .findFirst())
        .filter(place -> !isNew)
        .map(place -> place.warned(doubt(source)));
  }

  private String doubt(LabelledSource source) {
    return "this may be the wrong place, since "
        + FilePaths.name(source.file())
        + " may have changed since the PDF was made; run :Preview compile";
  }

  /** Whether the PDF may have been made from another text than the one that {@code file} has. */
  private boolean isEdited(Path file) {
    return recorded.isOfUnsavedText()
        || build.job().sources().unsaved().containsKey(file)
        || Fingerprint.written(file).isAfter(Fingerprint.written(pdf.file));
  }

  /** Whether a place is on the label's page, and shows its number. */
  private boolean agrees(
      ReferencedPdf.Located place,
      LabelledSource source,
      String number,
      Optional<Area> destination) {
    // A destination may be left behind on the page before its text.
    if (destination
        .filter(point -> Math.abs(place.area().page() - point.page() - 0.5) > 1)
        .isPresent()) {
      return false;
    }
    String text = pdf.textIn(place.area());
    boolean isLoneEquation =
        source.kind() == LabelledSource.Kind.EQUATION && !source.text().contains("\\\\");
    return isLoneEquation
        ? text.endsWith(number) || text.startsWith(number)
        : text.contains(number);
  }

  private Optional<ReferencedPdf.Located> area(LabelledSource source, LabelShift shift) {
    Set<Path> included = new HashSet<>();
    for (Reference named : build.outline().references()) {
      if (source.kind() != LabelledSource.Kind.HEADING
          && named.kind() == Reference.Kind.TEXT
          && named.target() != null
          && FilePaths.real(named.from()).equals(source.file())) {
        int line = source.code().lineAt(named.offset());
        if (line >= source.first() && line <= source.last()) {
          included.add(FilePaths.real(named.target()));
        }
      }
    }
    return new LabelArea(pdf, source, shift, included).find();
  }

  /** Returns the first rows at a destination, for a label whose source gives no place. */
  private Optional<ReferencedPdf.Located> rowsAt(Area point) {
    List<ReferenceRow> rows = ReferenceRow.on(pdf.syncTex, point.page());
    int first = ReferenceRow.indexBelow(rows, point);
    if (first < 0) {
      return Optional.empty();
    }
    Area start = rows.get(first).area();
    List<ReferenceRow> shown =
        rows.stream()
            .skip(first)
            .limit(ROWS_AT_DESTINATION)
            .takeWhile(row -> !row.startsColumnAfter(start))
            .toList();
    return Optional.of(
        new ReferencedPdf.Located(
            LabelArea.union(shown), "only the lines at which the PDF's link arrives are shown"));
  }
}
