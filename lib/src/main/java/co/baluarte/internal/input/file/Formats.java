package co.baluarte.internal.input.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.jspecify.annotations.Nullable;

/** Tells a file's format by its first bytes, since extensions mislead: many an ".xls" is text. */
public final class Formats {
  /**
   * The tables of one file or Delta folder: one, or a workbook's sheets. The hash is taken
   * meanwhile, on another thread, until this is closed.
   *
   * @param hiddenSheets those that are left out of {@code tables}
   */
  public record Contents(
      Future<String> hash,
      List<RawTable> tables,
      List<String> hiddenSheets,
      @Nullable Long deltaVersion)
      implements AutoCloseable {
    @Override
    public void close() {
      hash.cancel(true);
    }

    public String sha256() throws IOException {
      try {
        return hash.get();
      } catch (ExecutionException e) {
        throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      }
    }
  }

  private Formats() {}

  /**
   * Opens a file, or a folder that is a Delta table.
   *
   * @param deltaVersion which version of a Delta table; null for the latest
   * @param isHeader whether a cell is a known column name, which picks a text file's separator
   * @param partBytes about how much of a text file goes into one slice
   */
  public static Contents open(
      Location location,
      @Nullable Long deltaVersion,
      ReadOptions options,
      Map<String, String> hadoopSettings,
      Predicate<String> isHeader,
      long partBytes)
      throws IOException {
    if (location.isFolder()) {
      return DeltaTable.open(location, deltaVersion, hadoopSettings);
    }
    byte[] start;
    try (InputStream in = location.open(0)) {
      start = in.readNBytes(8);
    }
    FutureTask<String> hash = new FutureTask<>(location::sha256);
    Thread hashing = new Thread(hash, "sha256");
    hashing.setDaemon(true);
    hashing.start();
    CsvFile.HeaderSigns header = new CsvFile.HeaderSigns(isHeader, Integer.MAX_VALUE);
    HiddenSheets hidden = new HiddenSheets(options.sheets());
    try {
      List<RawTable> tables =
          switch (FileMagic.valueOf(start)) {
            case OOXML -> XlsxSheet.all(location, hidden);
            case OLE2 -> XlsSheet.all(location, hidden);
            default ->
                List.of(
                    new String(start, US_ASCII).startsWith(ParquetFileWriter.MAGIC_STR)
                        ? ParquetSlice.table(location)
                        : CsvFile.open(location, options.encoding(), header, partBytes));
          };
      return new Contents(hash, tables, hidden.skipped(), null);
    } catch (IOException | RuntimeException e) {
      hash.cancel(true);
      throw e;
    }
  }
}
