package dev.previewnvim.preview.format.delimited;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a text separates its fields.
 *
 * @param quotes whether a field may stand in double quotes
 * @param spaced whether a space follows each separator
 * @param declared whether the first line names the separator, as {@code sep=;} does
 */
record CsvDialect(char separator, boolean quotes, boolean spaced, boolean declared) {
  private static final int SAMPLE_CHARS = 256 << 10;
  private static final int SAMPLE_ROWS = 200;
  private static final Pattern DECLARATION = Pattern.compile("\"?sep=([^\"\r\n])\"?\\R");

  /**
   * The candidate separators. The earlier one wins a tie, so those that are rarer in prose come
   * first.
   */
  private static final String SEPARATORS = "\t;|,";

  /**
   * Detects the dialect from the start of {@code input}.
   *
   * @param usual the separator that the file's extension implies, which is used if none clearly
   *     fits
   */
  static CsvDialect of(TextInput input, char usual) throws IOException {
    String sample = sampleOf(input);
    Matcher declaration = DECLARATION.matcher(sample);
    boolean declared = declaration.lookingAt();
    char separator = declared ? declaration.group(1).charAt(0) : guess(sample, usual);
    CsvDialect tight = unspaced(separator, sample);
    List<String> later =
        tight.sample(sample).stream()
            .flatMap(row -> row.stream().skip(1))
            .filter(field -> !field.isEmpty())
            .toList();
    boolean spaced =
        later.size() > 1
            && 2 * later.stream().filter(field -> field.startsWith(" ")).count() > later.size();
    return new CsvDialect(separator, tight.quotes(), spaced, declared);
  }

  private static CsvDialect unspaced(char separator, String sample) {
    return new CsvDialect(separator, separator != '\t' || usesQuoting(sample), false, false);
  }

  private static String sampleOf(TextInput input) throws IOException {
    try (Reader reader = withoutBom(input.open())) {
      char[] chars = new char[SAMPLE_CHARS];
      int length = 0;
      for (int read = 0;
          read >= 0 && length < chars.length;
          read = reader.read(chars, length, chars.length - length)) {
        length += read;
      }
      return new String(chars, 0, length);
    }
  }

  static Reader withoutBom(Reader reader) throws IOException {
    Reader buffered = new BufferedReader(reader);
    do {
      buffered.mark(1);
    } while (buffered.read() == '\uFEFF');
    buffered.reset();
    return buffered;
  }

  /** Returns the separator that splits the most rows into the same number of fields. */
  private static char guess(String sample, char usual) {
    char best = usual;
    double bestShare = 0.3;
    for (char separator : Lists.charactersOf(SEPARATORS)) {
      List<List<String>> rows = unspaced(separator, sample).sample(sample);
      Multiset<Integer> widths = HashMultiset.create();
      rows.stream().map(List::size).filter(width -> width > 1).forEach(widths::add);
      int same = widths.entrySet().stream().mapToInt(Multiset.Entry::getCount).max().orElse(0);
      // In the separator's score, a row with the most common number of fields counts 1, and any
      // other row with several fields counts half.
      double share = (same + widths.size()) / 2.0 / Math.max(rows.size(), 1);
      if (share > bestShare) {
        best = separator;
        bestShare = share;
      }
    }
    return best;
  }

  /**
   * Whether a tab-separated sample uses quotation marks as CSV quoting. Many such files quote
   * nothing, and contain quotation marks as plain text.
   */
  private static boolean usesQuoting(String sample) {
    try {
      var unused =
          new CsvDialect('\t', true, false, false)
              .builder().allowExtraCharsAfterClosingQuote(false).ofCsvRecord(sample).stream()
                  .toList();
      return true;
    } catch (CsvParseException e) {
      return false;
    }
  }

  private List<List<String>> sample(String sample) {
    // The sample is short, so any number of fields fits in memory. The limit on columns is enforced
    // later, when the whole text is read.
    CsvRecordHandler anyWidth = CsvRecordHandler.of(limits -> limits.maxFields(SAMPLE_CHARS + 1));
    return builder().skipEmptyLines(true).build(anyWidth, sample).stream()
        .limit(SAMPLE_ROWS)
        .map(CsvRecord::getFields)
        .toList();
  }

  CsvReader.CsvReaderBuilder builder() {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .quoteCharacter(quotes ? '"' : '\uFFFF')
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(!spaced)
        .trimWhitespacesAroundQuotes(spaced);
  }
}
