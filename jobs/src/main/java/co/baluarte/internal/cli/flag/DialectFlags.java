package co.baluarte.internal.cli.flag;

import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.file.NamedColumn;
import co.baluarte.internal.input.file.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves open. */
public final class DialectFlags {
  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark of files whose numbers do not prove one.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of day and month in files whose dates do not prove one.")
  private @Nullable DateOrder dateOrder;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of text files that are not Unicode. Default: windows-1252, or the DOS or"
              + " Macintosh page if it fits better.")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A sheet to read, in workbooks that have it. Repeatable.")
  private List<String> sheets = new ArrayList<>();

  @Option(
      names = "--prefer",
      paramLabel = "PATH",
      description =
          "A price file or folder whose closes win where sources differ. Repeatable, best first.")
  private List<String> preferred = new ArrayList<>();

  @Option(
      names = "--column",
      paramLabel = "OURS=THEIRS",
      description = "A file's name for one of our columns, like close=PRE_CIE. Repeatable.")
  private List<String> columns = new ArrayList<>();

  public ReadOptions options() {
    return new ReadOptions(
        decimal,
        dateOrder,
        encoding,
        sheets,
        preferred,
        columns.stream().map(NamedColumn::parse).toList());
  }
}
