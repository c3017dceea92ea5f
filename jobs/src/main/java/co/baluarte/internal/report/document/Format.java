package co.baluarte.internal.report.document;

/** How a cell is written. The patterns mean the same to Java and to Excel. */
public enum Format {
  TEXT("@"),
  /** Text to be copied as it stands, such as a hash. */
  CODE("@"),
  /** Text that stands among figures, such as a delta. */
  RATIO("@"),
  /** Unknown or undefined, which is never zero. */
  EMPTY("@"),
  DATE(""),
  WHOLE("#,##0"),
  SIGNED("+#,##0;-#,##0"),
  /** Pesos, shown on the page in millions. */
  MILLIONS("#,##0.0"),
  DECIMAL("#,##0.00"),
  FINE_DECIMAL("0.0000"),
  LONG_DECIMAL("#,##0.00##"),
  WHOLE_PERCENT("0%"),
  PERCENT("#,##0.00%"),
  FINE_PERCENT("0.0000%"),
  LONG_PERCENT("0.00###%"),
  SHOCK("+0.0#%;-0.0#%");

  private final String pattern;

  Format(String pattern) {
    this.pattern = pattern;
  }

  public String pattern() {
    return pattern;
  }

  public boolean isText() {
    return pattern.equals("@");
  }
}
