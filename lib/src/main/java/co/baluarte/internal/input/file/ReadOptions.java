package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.method.finding.Refusal;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of files that do not speak for themselves. A file's own proof comes first, so
 * one flag can serve a folder of mixed files.
 *
 * @param sheets the sheets to read in workbooks that have them
 * @param preferred price files or folders whose closes win over the rest, best first
 */
public record ReadOptions(
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dateOrder,
    @Nullable String encoding,
    List<String> sheets,
    List<String> preferred,
    List<NamedColumn> columns)
    implements Serializable {
  record UnknownEncoding(String encoding) implements Refusal {}

  public static final ReadOptions DEFAULT =
      new ReadOptions(null, null, null, List.of(), List.of(), List.of());

  public ReadOptions {
    sheets = List.copyOf(sheets);
    preferred = List.copyOf(preferred);
    columns = List.copyOf(columns);
    if (encoding != null) {
      try {
        encoding = Charset.forName(encoding).name();
      } catch (IllegalArgumentException e) {
        throw new UnknownEncoding(encoding).exception();
      }
    }
  }

  /** The flags that give these options again, from any directory. */
  public List<String> arguments() {
    List<String> flags = new ArrayList<>();
    if (decimal != null) {
      flags.addAll(List.of("--decimal", decimal.code()));
    }
    if (dateOrder != null) {
      flags.addAll(List.of("--date-order", dateOrder.code()));
    }
    if (encoding != null) {
      flags.addAll(List.of("--encoding", encoding));
    }
    sheets.forEach(sheet -> flags.addAll(List.of("--sheet", sheet)));
    preferred.forEach(
        path -> flags.addAll(List.of("--prefer", Location.of(path, Map.of()).address())));
    columns.forEach(column -> flags.add("--column=" + column));
    return flags;
  }
}
