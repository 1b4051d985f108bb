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
  private static final int BAR_CELLS = 12;

  /** The characters that fill one to seven eighths of a cell from the left. */
  private static final String EIGHTHS = "▏▎▍▌▋▊▉";

  /** A mean is rounded to this many digits, since the last digits of a long sum are noise. */
  private static final MathContext MEAN_DIGITS = new MathContext(12);

  private SummaryText() {}

  static List<String> linesOf(ColumnSummary summary) {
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
    lines.addAll(frequentValues(summary));
    if (!summary.remark().isEmpty()) {
      lines.addAll(
          List.of("", " " + CharMatcher.javaIsoControl().replaceFrom(summary.remark(), ' ')));
    }
    return lines;
  }

  private static List<String> frequentValues(ColumnSummary summary) {
    if (summary.frequent().isEmpty()) {
      return List.of();
    }
    long most = summary.frequent().get(0).rows();
    if (most == 1 && summary.distinct() > summary.frequent().size()) {
      return List.of("", " No value occurs twice.");
    }
    List<String> lines = new ArrayList<>(List.of(""));
    for (ColumnSummary.Frequency each : summary.frequent()) {
      lines.add(
          String.join(
              " ",
              Strings.padStart(grouped(each.rows()), grouped(most).length() + 1, ' '),
              Strings.padStart(percent(each.rows(), summary), 6, ' '),
              bar((double) each.rows() / most),
              shown(each.value())));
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

  private static String bar(double share) {
    int eighths = (int) Math.max(1, Math.round(share * BAR_CELLS * 8));
    String rest = eighths % 8 == 0 ? "" : String.valueOf(EIGHTHS.charAt(eighths % 8 - 1));
    return Strings.padEnd("█".repeat(eighths / 8) + rest, BAR_CELLS, ' ');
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
