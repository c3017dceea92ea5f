package co.baluarte.internal.report;

import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.store.record.Signature;
import co.baluarte.internal.store.record.StoredFinding;
import java.time.LocalDate;
import java.util.Map;

/**
 * A pack that has been put together, and is not yet written.
 *
 * @param date its day, or the first of its month
 * @param attachments its other files, by their names from the pack's folder
 */
public record Draft(
    Signature.Kind kind,
    LocalDate date,
    Audience audience,
    Document document,
    Map<String, byte[]> attachments,
    Sources sources) {
  /** Of the page and the workbook, without the extension. */
  String name() {
    return audience.fileName(sources.fileName(kind.stem(date)));
  }

  boolean isProvisional() {
    return sources.doubts().stream().anyMatch(StoredFinding::isOpenDoubt);
  }
}
