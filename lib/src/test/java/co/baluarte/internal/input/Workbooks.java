package co.baluarte.internal.input;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * Writes small workbooks in both of Excel's formats. A cell is a String, a Number or a {@link
 * Formatted}.
 */
final class Workbooks {
  record Formatted(double number, String format) {}

  /** A cell's XML from its attributes on. */
  record Raw(String xml) {}

  record Sheet(String name, List<List<?>> rows) {
    Sheet(String name, List<?>... rows) {
      this(name, List.of(rows));
    }
  }

  private static final String MAIN =
      "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
  private static final String RELATION =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private Workbooks() {}

  static byte[] of(String extension, Sheet... sheets) throws IOException {
    return extension.equals("xls") ? xls(sheets) : xlsx(false, sheets);
  }

  static byte[] xlsx(boolean from1904, Sheet... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    List<String> formats = new ArrayList<>();
    StringBuilder names = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int at = 1; at <= sheets.length; at++) {
      names.append(
          "<sheet name=\""
              + sheets[at - 1].name()
              + "\" sheetId=\""
              + at
              + "\" r:id=\"r"
              + at
              + "\"/>");
      relations.append(
          "<Relationship Id=\"r"
              + at
              + "\" Type=\""
              + RELATION
              + "/worksheet\" Target=\"worksheets/sheet"
              + at
              + ".xml\"/>");
      parts.put(
          "xl/worksheets/sheet" + at + ".xml",
          "<worksheet "
              + MAIN
              + "><sheetData>"
              + rows(sheets[at - 1], formats)
              + "</sheetData></worksheet>");
    }
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\""
            + type
            + "sheet.main+xml\"/><Override PartName=\"/xl/styles.xml\" ContentType=\""
            + type
            + "styles+xml\"/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook "
            + MAIN
            + " xmlns:r=\""
            + RELATION
            + "\"><workbookPr date1904=\""
            + (from1904 ? 1 : 0)
            + "\"/><sheets>"
            + names
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet "
            + MAIN
            + "><numFmts>"
            + each(
                formats,
                at ->
                    "<numFmt numFmtId=\""
                        + (164 + at)
                        + "\" formatCode=\""
                        + formats.get(at).replace("\"", "&quot;")
                        + "\"/>")
            + "</numFmts><cellXfs><xf numFmtId=\"0\"/>"
            + each(formats, at -> "<xf numFmtId=\"" + (164 + at) + "\"/>")
            + "</cellXfs></styleSheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTimeLocal(LocalDate.of(2022, 8, 31).atStartOfDay());
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /** An .xlsx workbook with some of its XML replaced, in whichever parts have it. */
  static byte[] replaced(byte[] xlsx, String from, String to) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(xlsx));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(part.getName()));
        String xml = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        out.write(xml.replace(from, to).getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static byte[] edited(byte[] xls, Consumer<HSSFWorkbook> edit) throws IOException {
    try (HSSFWorkbook workbook = new HSSFWorkbook(new ByteArrayInputStream(xls))) {
      edit.accept(workbook);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      workbook.write(bytes);
      return bytes.toByteArray();
    }
  }

  /** A workbook of one sheet, with ranges like G2:G4 merged. */
  static byte[] merged(String extension, Sheet sheet, String... ranges) throws IOException {
    if (extension.equals("xls")) {
      return edited(
          xls(sheet),
          workbook ->
              Arrays.stream(ranges)
                  .map(CellRangeAddress::valueOf)
                  .forEach(workbook.getSheetAt(0)::addMergedRegion));
    }
    String merges = each(List.of(ranges), at -> "<mergeCell ref=\"" + ranges[at] + "\"/>");
    return replaced(
        xlsx(false, sheet), "</sheetData>", "</sheetData><mergeCells>" + merges + "</mergeCells>");
  }

  private static String rows(Sheet sheet, List<String> formats) {
    return each(
        sheet.rows(),
        row ->
            "<row r=\""
                + (row + 1)
                + "\">"
                + each(
                    sheet.rows().get(row),
                    column ->
                        "<c r=\""
                            + (char) ('A' + column)
                            + (row + 1)
                            + "\""
                            + cell(sheet.rows().get(row).get(column), formats)
                            + "</c>")
                + "</row>");
  }

  private static String cell(Object value, List<String> formats) {
    if (value instanceof Formatted formatted) {
      formats.add(formatted.format());
      return " s=\"" + formats.size() + "\"><v>" + formatted.number() + "</v>";
    }
    if (value instanceof Raw raw) {
      return raw.xml();
    }
    return value instanceof Number
        ? "><v>" + value + "</v>"
        : " t=\"inlineStr\"><is><t>" + value + "</t></is>";
  }

  private static String each(List<?> items, IntFunction<String> xml) {
    return IntStream.range(0, items.size()).mapToObj(xml).collect(Collectors.joining());
  }

  private static byte[] xls(Sheet... sheets) throws IOException {
    try (HSSFWorkbook workbook = new HSSFWorkbook()) {
      for (Sheet sheet : sheets) {
        HSSFSheet written = workbook.createSheet(sheet.name());
        for (List<?> values : sheet.rows()) {
          HSSFRow row = written.createRow(written.getPhysicalNumberOfRows());
          values.forEach(
              value -> fill(row.createCell(row.getPhysicalNumberOfCells()), value, workbook));
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      workbook.write(bytes);
      return bytes.toByteArray();
    }
  }

  private static void fill(HSSFCell cell, Object value, HSSFWorkbook workbook) {
    if (value instanceof Formatted formatted) {
      HSSFCellStyle style = workbook.createCellStyle();
      style.setDataFormat(workbook.createDataFormat().getFormat(formatted.format()));
      cell.setCellStyle(style);
      cell.setCellValue(formatted.number());
    } else if (value instanceof Number number) {
      cell.setCellValue(number.doubleValue());
    } else {
      cell.setCellValue(value.toString());
    }
  }
}
