package co.baluarte.internal.report;

import co.baluarte.internal.report.document.Document;
import java.nio.file.Path;
import java.util.List;

/** A pack that has been written: its files, and what its first screen says. */
public record Pack(Document document, List<Path> files) {}
