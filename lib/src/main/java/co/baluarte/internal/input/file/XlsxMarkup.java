package co.baluarte.internal.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.apache.poi.ss.util.CellRangeAddress;

/** Finds what fastexcel does not report of a workbook: merged cells, and how it was saved. */
final class XlsxMarkup {
  /**
   * What one sheet's XML says besides its values.
   *
   * @param uncalculated whether its writer left the formulas for Excel to calculate on opening
   * @param isoDates whether it has a date written as ISO text, and not as a count of days
   */
  record OfSheet(List<MergedRows.Range> merges, boolean uncalculated, boolean isoDates)
      implements Serializable {}

  private final XMLInputFactory parsers = XMLInputFactory.newFactory();
  private final ZipFile archive;
  private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> sheetIds = new ArrayList<>();
  private final Map<String, String> partsById = new HashMap<>();
  private boolean uncalculated;
  private boolean strict;

  XlsxMarkup(ZipFile archive) throws IOException {
    this.archive = archive;
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    Collections.list(archive.getEntries()).forEach(part -> parts.put(part.getName(), part));
    String workbook =
        parts.keySet().stream()
            .filter(XlsxSize::isWorkbookPart)
            .min(Comparator.comparingInt(String::length))
            .orElseThrow();
    scan(workbook, this::seeInWorkbook);
    String folder = FilenameUtils.getPath(workbook);
    scan(
        folder + "_rels/" + FilenameUtils.getName(workbook) + ".rels",
        link -> {
          String target = attribute(link, "Target");
          String part = target.startsWith("/") ? target.substring(1) : folder + target;
          partsById.put(attribute(link, "Id"), FilenameUtils.normalize(part, true));
        });
  }

  /** Whether Excel saved it as a Strict Open XML Spreadsheet. */
  boolean isStrict() {
    return strict;
  }

  OfSheet sheet(int index) throws IOException {
    List<MergedRows.Range> merges = new ArrayList<>();
    boolean[] recalculates = {uncalculated};
    boolean[] isoDates = {false};
    scan(
        Objects.toString(partsById.get(sheetIds.get(index)), ""),
        element -> {
          switch (element.getLocalName()) {
            case "c" -> isoDates[0] |= attribute(element, "t").equals("d");
            case "sheetCalcPr" -> recalculates[0] |= asksToCalculate(element);
            case "mergeCell" ->
                merges.add(
                    MergedRows.Range.of(CellRangeAddress.valueOf(attribute(element, "ref"))));
            default -> {}
          }
        });
    return new OfSheet(merges, recalculates[0], isoDates[0]);
  }

  private void seeInWorkbook(XMLStreamReader element) {
    switch (element.getLocalName()) {
      case "sheet" -> sheetIds.add(attribute(element, "id"));
      case "calcPr" -> uncalculated = asksToCalculate(element);
      case "workbook" ->
          strict =
              Objects.toString(element.getNamespaceURI(), "").startsWith(StrictXlsx.NAMESPACES);
      default -> {}
    }
  }

  private static boolean asksToCalculate(XMLStreamReader element) {
    return List.of("1", "true").contains(attribute(element, "fullCalcOnLoad"));
  }

  /** Shows each element of a part. A missing part is left for fastexcel to report. */
  private void scan(String name, Consumer<XMLStreamReader> elements) throws IOException {
    ZipArchiveEntry part = parts.get(name);
    if (part == null) {
      return;
    }
    try (InputStream in = archive.getInputStream(part)) {
      XMLStreamReader xml = parsers.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          elements.accept(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** An attribute in any namespace; empty if there is none. */
  private static String attribute(XMLStreamReader element, String name) {
    for (int at = 0; at < element.getAttributeCount(); at++) {
      if (element.getAttributeLocalName(at).equals(name)) {
        return element.getAttributeValue(at);
      }
    }
    return "";
  }
}
