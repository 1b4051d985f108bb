package dev.previewnvim.preview.sourcemap.synctex;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.sourcemap.synctex.LineArea.Origin;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.zip.GZIPInputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Parses a SyncTeX file, compressed or not. If the file is damaged, the readable part is kept. */
public final class SyncTexParser {
  private static final Logger LOG = LoggerFactory.getLogger(SyncTexParser.class);
  private static final long MAX_BYTES = 512 << 20;
  private static final int MAX_LINE = 1 << 20;
  private static final int BETWEEN_PAGES = -1;
  public static final double SCALED_POINTS_PER_PDF_POINT = 65536 * 72.27 / 72;

  /**
   * The result of parsing: the file names as TeX wrote them, keyed by the number that SyncTeX gives
   * each file, the areas in page order, and for each page the line at which TeX finished it.
   */
  record Content(
      Map<Integer, String> inputs, List<LineArea> spans, Map<Integer, Origin> shipouts) {}

  private final Content content =
      new Content(new LinkedHashMap<>(), new ArrayList<>(), new LinkedHashMap<>());
  private final IntPredicate wanted;
  private final Deque<TexBox> open = new ArrayDeque<>();

  /** The current record's x, y, width, height and depth. */
  private final long[] measures = new long[5];

  private double unit = 1 / SCALED_POINTS_PER_PDF_POINT;
  private double magnification = 1;
  private int offsetX;
  private int offsetY;
  private int page;
  private int openForms;
  private String line = "";
  private int at;

  private SyncTexParser(IntPredicate wanted) {
    this.wanted = wanted;
  }

  static Content parse(byte[] bytes, IntPredicate pages) {
    SyncTexParser parser = new SyncTexParser(pages);
    try (BufferedReader reader =
        new BufferedReader(new InputStreamReader(open(bytes, MAX_BYTES), UTF_8))) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        parser.read(line);
      }
    } catch (IOException e) {
      LOG.debug("the SyncTeX file is damaged", e);
    } catch (Refusal e) {
      LOG.warn("the SyncTeX file is ignored: {}", e.getMessage());
      return new Content(Map.of(), List.of(), Map.of());
    }
    return parser.content;
  }

  /**
   * Returns a stream of the text in {@code bytes}, decompressing it if it is gzipped. Reading
   * throws a {@link Refusal} once the text is too long for a few copies of it to fit in the heap.
   */
  public static InputStream open(byte[] bytes) throws IOException {
    return open(bytes, Math.min(MAX_BYTES, HeapGuard.HEAP / 6));
  }

  private static InputStream open(byte[] bytes, long limit) throws IOException {
    InputStream plain = new ByteArrayInputStream(bytes);
    return new FilterInputStream(
        bytes.length > 0 && bytes[0] == 0x1f ? new GZIPInputStream(plain, 1 << 16) : plain) {
      private long total;
      private long lineLength;

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        total += Math.max(count, 0);
        if (total > limit) {
          throw new Refusal(
              "the SyncTeX file unpacks to more than the limit of " + (limit >> 20) + " MB");
        }
        int lineStart = count;
        while (lineStart > 0 && buffer[offset + lineStart - 1] != '\n') {
          lineStart--;
        }
        lineLength = (lineStart > 0 ? 0 : lineLength) + count - lineStart;
        if (lineLength > MAX_LINE) {
          throw new Refusal("a line of the SyncTeX file is longer than the limit of 1 MB");
        }
        HeapGuard.check();
        return count;
      }
    };
  }

  private void read(String text) {
    line = text;
    at = 1;
    char kind = text.isEmpty() ? ' ' : text.charAt(0);
    switch (kind) {
      case 'I', 'M', 'U', 'X', 'Y' -> setting();
      case '{' -> {
        page = (int) number();
        open.clear();
        openForms = 0;
      }
      // This record ends a page. Before the next page starts, pdfTeX may write the boxes of
      // reusable drawings, such as a slide's shadows. Those boxes belong to no page, and are
      // skipped.
      case '}' -> page = BETWEEN_PAGES;
      // The records between '<' and '>' describe a form, which is PDF's name for a reusable
      // drawing. They are skipped, because a form has coordinates of its own.
      case '<' -> openForms++;
      case '>' -> openForms = Math.max(0, openForms - 1);
      case '(', '[', 'h', 'v', 'k', 'g', 'x' -> {
        if (wanted.test(page)) {
          node(kind);
        }
      }
      case ')', ']' -> closeBox();
      default -> {}
    }
  }

  private void setting() {
    int colon = line.indexOf(':');
    at = colon + 1;
    int value = Ints.saturatedCast(number());
    if (line.startsWith("Input:") && skip(':')) {
      content.inputs().put(value, line.substring(at));
    } else if (page == 0 && colon > 0) {
      switch (line.substring(0, colon)) {
        case "Magnification" -> magnification = value > 0 ? value / 1000.0 : 1;
        case "Unit" -> unit = Math.max(value, 1) / SCALED_POINTS_PER_PDF_POINT;
        case "X Offset" -> offsetX = value;
        case "Y Offset" -> offsetY = value;
        default -> {}
      }
    }
  }

  /**
   * Parses a node record. After the character for its kind, the record has the form {@code
   * tag,line[,column]:x,y[:width[,height,depth]]}.
   */
  private void node(char kind) {
    int tag = (int) number();
    Origin origin = new Origin(tag, skip(',') ? (int) number() : 0);
    if (skip(',')) {
      number();
    }
    long lastY = measures[1];
    Arrays.fill(measures, 0);
    for (int i = 0; i < measures.length && (skip(':') || skip(',')); i++) {
      measures[i] = skip('=') ? lastY : number();
    }
    if (openForms > 0 || page < 1) {
      return;
    }
    double x = length(0) + offsetX * unit;
    TexBox parent = open.peek();
    if (kind == 'x' || kind == 'k' || kind == 'g') {
      if (parent != null && kind == 'x') {
        parent.letters(x);
      } else if (parent != null) {
        parent.space(origin, x, length(2));
      }
      return;
    }
    if (parent == null) {
      content.shipouts().putIfAbsent(page, origin);
    }
    double y = length(1) + offsetY * unit;
    double end = x + length(2);
    Area area = new Area(page, Math.min(x, end), y - length(3), Math.max(x, end), y + length(4));
    open.push(new TexBox(parent, origin, area, y, kind == '(' || kind == 'h', content.spans()));
    if (kind == 'h' || kind == 'v') {
      closeBox();
    }
  }

  private void closeBox() {
    if (openForms > 0 || open.isEmpty()) {
      return;
    }
    TexBox box = open.pop();
    box.close();
    if (!open.isEmpty()) {
      open.element().add(box);
    }
  }

  private double length(int measure) {
    return (double) measures[measure] * unit * magnification;
  }

  private boolean skip(char expected) {
    boolean found = at < line.length() && line.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  private long number() {
    boolean negative = skip('-');
    long value = 0;
    for (; at < line.length() && line.charAt(at) >= '0' && line.charAt(at) <= '9'; at++) {
      value = value * 10 + line.charAt(at) - '0';
    }
    return negative ? -value : value;
  }
}
