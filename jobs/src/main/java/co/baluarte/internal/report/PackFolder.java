package co.baluarte.internal.report;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.report.document.Document;
import co.baluarte.internal.report.output.HtmlPage;
import co.baluarte.internal.report.output.WorkbookFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** The folder that a pack is written to. A file appears whole or not at all. */
public final class PackFolder {
  record ReportUnwritable(String file) implements Refusal {}

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path folder;
  private final List<Path> written = new ArrayList<>();

  public PackFolder(Path folder) {
    this.folder = folder;
  }

  public List<Path> written() {
    return List.copyOf(written);
  }

  public void write(String name, Document document) {
    write(name + ".html", new HtmlPage(document).text().getBytes(StandardCharsets.UTF_8));
    write(name + ".xlsx", new WorkbookFile(document)::write);
  }

  public void write(String name, byte[] bytes) {
    write(name, out -> out.write(bytes));
  }

  private void write(String name, Content content) {
    Path file = folder.resolve(name);
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
          content.writeTo(out);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new ReportUnwritable(file.toString()).exception();
    }
    written.add(file);
  }
}
