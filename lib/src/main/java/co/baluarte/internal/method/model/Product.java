package co.baluarte.internal.method.model;

/** The twenty derivative products, and the three markets in which shares are cleared. */
public enum Product implements Coded {
  TES_SHORT(Segment.DERIVATIVES, Family.TES),
  TES_MEDIUM(Segment.DERIVATIVES, Family.TES),
  TES_LONG(Segment.DERIVATIVES, Family.TES),
  TES_SPECIFIC(Segment.DERIVATIVES, Family.TES),
  USDCOP_FUTURE(Segment.DERIVATIVES, Family.FX),
  USDCOP_MINI(Segment.DERIVATIVES, Family.FX),
  USDCOP_NDF(Segment.DERIVATIVES, Family.FX),
  USDCOP_OPTION(Segment.DERIVATIVES, Family.FX),
  COLCAP_FUTURE(Segment.DERIVATIVES, Family.EQUITY),
  COLCAP_MINI(Segment.DERIVATIVES, Family.EQUITY),
  STOCK_FUTURE_CASH(Segment.DERIVATIVES, Family.EQUITY),
  STOCK_FUTURE_DELIVERY(Segment.DERIVATIVES, Family.EQUITY),
  STOCK_OPTION(Segment.DERIVATIVES, Family.EQUITY),
  POWER_FUTURE(Segment.DERIVATIVES, Family.POWER),
  POWER_MINI(Segment.DERIVATIVES, Family.POWER),
  INFLATION_FUTURE(Segment.DERIVATIVES, Family.INFLATION),
  IBR_FUTURE(Segment.DERIVATIVES, Family.OIS),
  OIS_FUTURE(Segment.DERIVATIVES, Family.OIS),
  OIS_IBR_FORMATION(Segment.DERIVATIVES, Family.OIS),
  OIS_IBR(Segment.DERIVATIVES, Family.OIS),
  CASH(Segment.EQUITIES, Family.EQUITY),
  REPO(Segment.EQUITIES, Family.EQUITY),
  TTV(Segment.EQUITIES, Family.EQUITY);

  /** The name that the price input must give to the share index. */
  public static final String INDEX = "COLCAP";

  /** The name that the price input must give to the official USD/COP rate. */
  public static final String DOLLAR = "TRM";

  private final Segment segment;
  private final Family family;

  Product(Segment segment, Family family) {
    this.segment = segment;
    this.family = family;
  }

  public Family family() {
    return family;
  }

  public Segment segment() {
    return segment;
  }

  /** Whether it has a row in the contracts input, and so an expiry. A share trade has neither. */
  public boolean isDerivative() {
    return switch (segment) {
      case DERIVATIVES -> true;
      case EQUITIES -> false;
    };
  }

  /**
   * Whether the gain or loss since the trade counts in the close-out cost. A derivative's does not,
   * because it is settled daily.
   */
  public boolean usesTradePrice() {
    return switch (segment) {
      case DERIVATIVES -> false;
      case EQUITIES -> true;
    };
  }

  public boolean isOption() {
    return this == USDCOP_OPTION || this == STOCK_OPTION;
  }

  public boolean isOnIndex() {
    return this == COLCAP_FUTURE || this == COLCAP_MINI;
  }

  public boolean isOnShare() {
    return family == Family.EQUITY && !isOnIndex();
  }

  /**
   * Whether it is a swap, whose fluctuation is a fraction of the nominal, so that its price counts
   * as 1.
   */
  public boolean movesOnNominal() {
    return this == OIS_FUTURE || this == OIS_IBR_FORMATION || this == OIS_IBR;
  }

  /** The underlying of a contract that names none; empty when there is no default. */
  public String defaultUnderlying() {
    if (isOnIndex()) {
      return INDEX;
    }
    return family == Family.FX ? DOLLAR : "";
  }
}
