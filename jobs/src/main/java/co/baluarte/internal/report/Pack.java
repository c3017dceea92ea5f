package co.baluarte.internal.report;

import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.store.record.StoredFinding;
import java.util.List;

/**
 * A pack that has been written: its files' names in their folder, what its first screen says, and
 * the doubts of every run that it rests on.
 */
public record Pack(Document document, List<String> files, List<StoredFinding> doubts) {}
