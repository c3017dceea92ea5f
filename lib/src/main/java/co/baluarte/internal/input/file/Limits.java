package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;

/** The sizes past which a file is refused before it can exhaust memory. See docs/inputs.md. */
public final class Limits {
  record TooManyColumns(int limit) implements Refusal {}

  public static final int LINE_BYTES = 1 << 20;
  public static final int COLUMNS = 20_000;
  public static final long SETTINGS_BYTES = 16L << 20;
  static final long XLSX_UNPACKED_BYTES = 1L << 30;

  /** For each part of a workbook that is held in memory: its texts, its styles. */
  static final long XLSX_HELD_BYTES = 64L << 20;

  static final long XLS_BYTES = 32L << 20;

  private Limits() {}

  static UnreadableException tooManyColumns(long line) {
    return new UnreadableException(line, new TooManyColumns(COLUMNS));
  }
}
