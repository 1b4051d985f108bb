package dev.previewnvim.preview.display.workspace;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import dev.previewnvim.preview.result.tables.ColumnSummary;
import dev.previewnvim.preview.result.tables.ValueText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a column's summary as lines of text, with a bar for each frequent value. */
final class SummaryText {
  private static final int MAX_BAR_CELLS = 12;

  /** The screen cells that the border and the margins of the summary's window take. */
  private static final int FRAME_CELLS = 6;

  /** A mean is rounded to this many digits, since the last digits of a long sum are noise. */
  private static final MathContext MEAN_DIGITS = new MathContext(12);

  private SummaryText() {}

  static List<String> linesOf(ColumnSummary summary, int screenWidth) {
    List<String> lines = new ArrayList<>();
    lines.add(figure("rows", grouped(summary.rows())));
    String share = summary.nulls() == 0 ? "" : " (" + percent(summary.nulls(), summary) + ")";
    lines.add(figure("NULLs", grouped(summary.nulls()) + share));
    lines.add(figure("distinct", grouped(summary.distinct())));
    if (summary.distinct() > 0) {
      lines.add(figure("least", shown(summary.least())));
      lines.add(figure("greatest", shown(summary.greatest())));
    }
    if (summary.numbers() > 0) {
      boolean mixed = summary.numbers() < summary.rows() - summary.nulls();
      String basis = mixed ? " (of the " + ValueText.count(summary.numbers(), "number") + ")" : "";
      lines.add(figure("mean", rounded(summary.mean()) + basis));
    }
    lines.addAll(frequentValues(summary, screenWidth - FRAME_CELLS));
    if (!summary.remark().isEmpty()) {
      lines.addAll(
          List.of("", " " + CharMatcher.javaIsoControl().replaceFrom(summary.remark(), ' ')));
    }
    return lines;
  }

  private static List<String> frequentValues(ColumnSummary summary, int width) {
    if (summary.frequent().isEmpty()) {
      return List.of();
    }
    long most = summary.frequent().get(0).rows();
    if (most == 1 && summary.distinct() > summary.frequent().size()) {
      return List.of("", " No value occurs twice.");
    }
    List<String> lines = new ArrayList<>(List.of(""));
    for (ColumnSummary.Frequency each : summary.frequent()) {
      String start =
          String.join(
              " ",
              Strings.padStart(grouped(each.rows()), grouped(most).length() + 1, ' '),
              Strings.padStart(percent(each.rows(), summary), 6, ' '),
              bar((double) each.rows() / most, Math.min(width / 6, MAX_BAR_CELLS)));
      String value = shown(each.value());
      int room = Math.max(width - start.length() - 1, 10);
      boolean fits = value.codePointCount(0, value.length()) <= room;
      lines.add(
          start
              + " "
              + (fits ? value : value.substring(0, value.offsetByCodePoints(0, room - 1)) + "…"));
    }
    long others = summary.distinct() - summary.frequent().size();
    if (others > 0) {
      lines.add(" and " + ValueText.count(others, "other value"));
    }
    return lines;
  }

  private static String figure(String name, String value) {
    return " " + Strings.padEnd(name, 10, ' ') + value;
  }

  private static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Returns a share of all rows, and never rounds it to none or to all of them. */
  private static String percent(long rows, ColumnSummary summary) {
    double share = 100.0 * rows / summary.rows();
    if (share < 0.05 || (share >= 99.95 && rows < summary.rows())) {
      return share < 1 ? "<0.1%" : ">99.9%";
    }
    return String.format(Locale.ROOT, "%.1f%%", share);
  }

  /** Returns a bar whose blocks are lower than a line, so that bars do not run into each other. */
  private static String bar(double share, int cells) {
    int blocks = (int) Math.round(share * cells);
    return Strings.padEnd(blocks == 0 ? "▏" : "▆".repeat(blocks), cells, ' ');
  }

  /** Returns a value as the table shows it, but in quotes if it would otherwise be invisible. */
  private static String shown(@Nullable Object value) {
    String text = Cell.of(value).shown();
    return text.isEmpty() || !text.equals(text.strip()) ? "'" + text + "'" : text;
  }

  private static String rounded(@Nullable Object mean) {
    if (mean instanceof Double real && Double.isFinite(real)) {
      return ValueText.of(BigDecimal.valueOf(real).round(MEAN_DIGITS).doubleValue());
    }
    return mean == null ? "undefined" : shown(mean);
  }
}
