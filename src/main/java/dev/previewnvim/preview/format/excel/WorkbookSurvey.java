package dev.previewnvim.preview.format.excel;

import com.fasterxml.aalto.UncheckedStreamException;
import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.ZipArchives;
import dev.previewnvim.preview.system.process.Runner;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Streams through a workbook's XML before the XLSX library reads it, and refuses what would not fit
 * in memory. The library has no limits of its own. The survey uses the same ZIP and XML parsers as
 * the library, and counts the bytes that really unpack, whatever size the archive declares.
 */
final class WorkbookSurvey {
  /** The most bytes in a cell or a tag. Excel itself allows 32,767 characters in a cell. */
  private static final int MAX_CELL = 4 << 20;

  private static final long MAX_UNPACKED = 4L << 30;
  private static final int MAX_DEPTH = 200;
  private static final int LONG_TAG = 64 << 10;

  /** The bytes that the library keeps for a shared formula, a style, a sheet or a relationship. */
  private static final int ENTRY_OVERHEAD = 200;

  private final MemoryLease retained;
  private final Runner runner;
  private long unpacked;
  private long eventBytes;

  private WorkbookSurvey(MemoryLease retained, Runner runner) {
    this.retained = retained;
    this.runner = runner;
  }

  /** Returns the bytes of heap that the library keeps while it reads a sheet of this workbook. */
  static long memoryToRead(Path file, Runner runner) throws IOException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (MemoryLease retained =
            new MemoryLease("the workbook's shared strings, formulas and styles");
        ZipFile zip = ZipArchives.open(file)) {
      WorkbookSurvey survey = new WorkbookSurvey(retained, runner);
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      requireTotal(
          parts.stream()
              .filter(part -> part.getName().endsWith(".xml"))
              .mapToLong(ZipArchiveEntry::getSize)
              .sum());
      for (ZipArchiveEntry part : parts) {
        survey.eventBytes = 0;
        try (InputStream in = survey.counted(zip.getInputStream(part))) {
          survey.new Part().read(factory.createXMLStreamReader(in));
        } catch (XMLStreamException
            | IOException
            | IllegalArgumentException
            | UncheckedStreamException e) {
          // This ZIP entry is not XML, or is damaged, so its rest is skipped. That cannot bypass
          // the size limits, since the XLSX library would fail at the same byte.
          LoggerFactory.getLogger(WorkbookSurvey.class).debug("{} is not XML", part.getName());
        }
      }
      return retained.reserved();
    }
  }

  private static void requireTotal(long bytes) {
    if (bytes > MAX_UNPACKED) {
      throw SizeLimits.exceeded("the unpacked workbook", MAX_UNPACKED);
    }
  }

  private static void requireCell(long bytes) {
    if (bytes > MAX_CELL) {
      throw SizeLimits.exceeded("a cell or a tag of the workbook", MAX_CELL);
    }
  }

  private InputStream counted(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        runner.checkCancelled();
        int count = super.read(into, offset, length);
        unpacked += Math.max(count, 0);
        eventBytes += Math.max(count, 0);
        requireTotal(unpacked);
        requireCell(eventBytes);
        return count;
      }
    };
  }

  /** Measures how much memory the XLSX library would need for one XML file in the archive. */
  private final class Part {
    private int depth;

    /** The depth of the enclosing cell or shared string, or 0 outside both. */
    private int valueDepth;

    /** The depth of the enclosing element whose text the library keeps, or 0 outside any. */
    private int retainedDepth;

    private int column;
    private long valueBytes;
    private long rowBytes;
    private long longestRetained;
    private long retainedBytes;

    void read(XMLStreamReader xml) throws XMLStreamException {
      while (xml.hasNext()) {
        eventBytes = 0;
        switch (xml.next()) {
          case XMLStreamConstants.START_ELEMENT -> start(xml);
          case XMLStreamConstants.END_ELEMENT -> {
            valueDepth = valueDepth == depth ? 0 : valueDepth;
            retainedDepth = retainedDepth == depth ? 0 : retainedDepth;
            depth--;
          }
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE ->
              text(xml);
          default -> {}
        }
      }
    }

    private void start(XMLStreamReader xml) {
      if (++depth > MAX_DEPTH) {
        throw new Refusal("the workbook's XML is nested deeper than the limit of " + MAX_DEPTH);
      } else if (eventBytes > LONG_TAG) {
        // The XML parser keeps the element and attribute names of a tag in memory, so a very long
        // tag counts towards the memory limit.
        retained.reserve(2 * eventBytes);
      }
      switch (xml.getLocalName()) {
        case "row" -> {
          if (valueDepth == 0) {
            column = 0;
            rowBytes = 0;
          }
        }
        case "c" -> {
          startValue();
          requireColumn(xml.getAttributeValue(null, "r"));
        }
        case "si" -> {
          startValue();
          startRetained(SizeLimits.memoryOf(""));
        }
        case "f" -> {
          if (xml.getAttributeValue(null, "ref") != null) {
            startRetained(ENTRY_OVERHEAD);
          } else if ("shared".equals(xml.getAttributeValue(null, "t"))) {
            // The XLSX library gives this cell its own copy of a shared formula, so count the
            // longest text seen so far towards the row's size.
            addToRow(longestRetained);
          }
        }
        case "xf", "numFmt", "sheet", "Relationship" -> {
          retained.reserve(ENTRY_OVERHEAD);
          for (int index = 0; index < xml.getAttributeCount(); index++) {
            retained.reserve(2L * xml.getAttributeValue(index).length());
          }
        }
        default -> {}
      }
    }

    private void startValue() {
      if (valueDepth == 0) {
        valueDepth = depth;
        valueBytes = 0;
      }
    }

    private void startRetained(long overhead) {
      retained.reserve(overhead);
      if (retainedDepth == 0) {
        retainedDepth = depth;
        retainedBytes = 0;
      }
    }

    /** Refuses a far-away cell, since the library makes a list as long as its column's number. */
    private void requireColumn(@Nullable String reference) {
      column = reference == null ? column + 1 : new CellAddress(reference).getColumn() + 1;
      if (column > SizeLimits.MAX_COLUMNS) {
        throw new Refusal(
            "a cell lies beyond the limit of " + ValueText.count(SizeLimits.MAX_COLUMNS, "column"));
      }
    }

    private void text(XMLStreamReader xml) {
      int length = xml.getTextLength();
      if (valueDepth == 0) {
        return;
      }
      valueBytes += length;
      requireCell(valueBytes);
      if (retainedDepth == 0) {
        addToRow(length);
      } else {
        long bytes = SizeLimits.memoryOf(xml.getText()) - SizeLimits.memoryOf("");
        retained.reserve(bytes);
        retainedBytes += bytes;
        longestRetained = Math.max(longestRetained, retainedBytes);
      }
    }

    private void addToRow(long bytes) {
      rowBytes += bytes;
      if (rowBytes > SizeLimits.MAX_ROW) {
        throw SizeLimits.exceeded("a row", SizeLimits.MAX_ROW);
      }
    }
  }
}
