package co.baluarte.internal.report;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.output.HtmlPage;
import co.baluarte.internal.report.output.WorkbookFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The folder that a pack is written to. A file appears whole or not at all, and a different pack of
 * the same name is first copied to {@link Superseded}. Only a trial's is simply overwritten.
 */
public record PackFolder(Folder folder) {
  record ReportUnwritable(String file) implements Refusal {}

  public Pack write(Draft draft) {
    String page = draft.name() + ".html";
    List<String> names = new ArrayList<>(List.of(page, draft.name() + ".xlsx"));
    names.addAll(draft.attachments().keySet());
    Document document = new PackHistory(draft).withRestatements();
    try {
      if (draft.sources().isTrial()) {
        folder.place(contents(draft.name(), document, draft.attachments()));
      } else {
        document = supersede(draft, document, names);
      }
    } catch (IOException e) {
      String file =
          e instanceof FileSystemException failed && failed.getOtherFile() != null
              ? failed.getOtherFile()
              : folder.address(page);
      throw new ReportUnwritable(file).exception();
    }
    return new Pack(document, names, draft.sources().doubts());
  }

  /** A page and a workbook that are no pack. Files of the same names are kept as superseded. */
  public List<String> write(String name, Document document) {
    try {
      Map<String, byte[]> contents = contents(name, document, Map.of());
      for (String file : contents.keySet()) {
        Optional<byte[]> earlier = folder.read(file);
        if (earlier.isPresent()) {
          new Superseded(folder).keep(file, earlier.get(), Instant.now());
        }
      }
      folder.place(contents);
      return contents.keySet().stream().sorted().map(folder::address).toList();
    } catch (IOException e) {
      throw new ReportUnwritable(folder.address(name + ".html")).exception();
    }
  }

  /** Gives the document with its note on what it replaced. */
  private Document supersede(Draft draft, Document document, List<String> names)
      throws IOException {
    String page = names.get(0);
    PackRecord now = PackRecord.of(draft, document);
    PackRecord before = PackRecord.read(folder, page).orElse(null);
    if (before != null
        && before.content().equals(now.content())
        && before.firstAltered(folder, page).isEmpty()) {
      return document;
    }
    List<String> kept = keepEarlier(draft, names);
    Document noted =
        kept.isEmpty()
            ? document
            : document.with(
                new PackHistory(draft)
                    .replacing(
                        kept.get(0),
                        before,
                        before != null && !before.isAsWritten(folder, page),
                        now),
                document.sections());
    Map<String, byte[]> contents = contents(draft.name(), noted, draft.attachments());
    contents.put(page, now.writtenIn(page, contents));
    folder.place(contents);
    return noted;
  }

  /**
   * Copies the earlier pack, whole. The disclosure is shared with the packs in other languages, so
   * with no earlier page it is copied only where it differs. A proposal's folder is never altered.
   */
  private List<String> keepEarlier(Draft draft, List<String> names) throws IOException {
    boolean hasPage = folder.has(names.get(0));
    Instant now = Instant.now();
    List<String> kept = new ArrayList<>();
    for (String name : names) {
      byte[] earlier = name.contains("/") ? null : folder.read(name).orElse(null);
      if (earlier != null) {
        if (hasPage || !Arrays.equals(earlier, draft.attachments().get(name))) {
          kept.add(new Superseded(folder).keep(name, earlier, now));
        }
      }
    }
    return kept;
  }

  /**
   * The workbook comes first, as Excel may be holding it open, and the page with its record last.
   */
  private static Map<String, byte[]> contents(
      String name, Document document, Map<String, byte[]> attachments) throws IOException {
    ByteArrayOutputStream workbook = new ByteArrayOutputStream();
    new WorkbookFile(document).write(workbook);
    Map<String, byte[]> contents = new LinkedHashMap<>();
    contents.put(name + ".xlsx", workbook.toByteArray());
    contents.putAll(attachments);
    contents.put(name + ".html", new HtmlPage(document).text().getBytes(StandardCharsets.UTF_8));
    return contents;
  }
}
