package dev.previewnvim.preview.format.excel;

import com.fasterxml.aalto.UncheckedStreamException;
import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.previewnvim.preview.result.tables.MemoryLease;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.source.Refusal;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntConsumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A cursor in one XML file of a workbook, which refuses a text or a tag that would not fit in
 * memory. Namespaces are ignored, since they are all that differs between the Strict and the
 * Transitional form of the elements that hold values.
 */
final class XmlPart implements Closeable {
  /** The most bytes in a cell or a tag. Excel itself allows 32,767 characters in a cell. */
  private static final int MAX_CELL = 4 << 20;

  private static final int MAX_DEPTH = 200;
  private static final int LONG_TAG = 64 << 10;

  private final InputStream in;
  private final XMLStreamReader xml;
  private final MemoryLease memory;
  private int depth;
  private long eventBytes;

  /**
   * Starts before the root element.
   *
   * @param onUnpacked is told the number of bytes after each read, and may throw to end the reading
   */
  XmlPart(InputStream in, MemoryLease memory, IntConsumer onUnpacked) throws IOException {
    this.in = in;
    this.memory = memory;
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      xml = factory.createXMLStreamReader(counted(in, onUnpacked));
    } catch (XMLStreamException e) {
      in.close();
      throw new IOException(e.getMessage(), e);
    }
  }

  private InputStream counted(InputStream bytes, IntConsumer onUnpacked) {
    return new FilterInputStream(bytes) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        onUnpacked.accept(Math.max(count, 0));
        eventBytes += Math.max(count, 0);
        requireCell(eventBytes);
        return count;
      }
    };
  }

  private static void requireCell(long bytes) {
    if (bytes > MAX_CELL) {
      throw SizeLimits.exceeded("a cell or a tag of the workbook", MAX_CELL);
    }
  }

  /** Returns the depth of the current element. The root element has depth 1. */
  int depth() {
    return depth;
  }

  /** Whether the current element has this name. */
  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /**
   * Returns an attribute of the current element, or an empty string if it has no such attribute.
   */
  String attribute(String name) {
    for (int index = 0; index < xml.getAttributeCount(); index++) {
      if (xml.getAttributeLocalName(index).equals(name)) {
        return xml.getAttributeValue(index);
      }
    }
    return "";
  }

  /** Moves to the next element with this name, at any depth. Returns false if there is none. */
  boolean find(String name) throws IOException {
    for (int event = next(); event != XMLStreamConstants.END_DOCUMENT; event = next()) {
      if (event == XMLStreamConstants.START_ELEMENT && is(name)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Moves to the next child of the enclosing element that has the depth {@code parent}. Returns
   * false at the end of that element.
   */
  boolean nextChild(int parent) throws IOException {
    while (depth >= parent) {
      if (next() == XMLStreamConstants.START_ELEMENT && depth == parent + 1) {
        return true;
      }
    }
    return false;
  }

  /** Reads the text of the current element, up to the element's end. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    appendText(text);
    return text.toString();
  }

  /**
   * Reads the current element as a string that may be made of styled runs. Phonetic readings, which
   * Japanese workbooks store beside the text, are left out.
   */
  String richText() throws IOException {
    StringBuilder text = new StringBuilder();
    appendRuns(text);
    return text.toString();
  }

  private void appendRuns(StringBuilder text) throws IOException {
    for (int parent = depth; nextChild(parent); ) {
      if (is("t")) {
        appendText(text);
      } else if (is("r")) {
        appendRuns(text);
      }
    }
  }

  private void appendText(StringBuilder text) throws IOException {
    for (int element = depth; depth >= element; ) {
      int event = next();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        try {
          text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        } catch (UncheckedStreamException e) {
          throw new IOException(e.getMessage(), e);
        }
        requireCell(text.length());
      }
    }
  }

  private int next() throws IOException {
    eventBytes = 0;
    int event;
    try {
      event = xml.next();
    } catch (XMLStreamException | UncheckedStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
    if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.START_ELEMENT) {
      if (++depth > MAX_DEPTH) {
        throw new Refusal("the workbook's XML is nested deeper than the limit of " + MAX_DEPTH);
      } else if (eventBytes > LONG_TAG) {
        // The XML parser keeps the element and attribute names of a tag in memory, so a very long
        // tag counts towards the memory limit.
        memory.reserve(2 * eventBytes);
      }
    }
    return event;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
