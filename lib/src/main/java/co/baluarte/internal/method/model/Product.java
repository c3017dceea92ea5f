package co.baluarte.internal.method.model;

/** The twenty derivative products, and the three markets in which shares are cleared. */
public enum Product implements Coded {
  TES_SHORT(Family.TES),
  TES_MEDIUM(Family.TES),
  TES_LONG(Family.TES),
  TES_SPECIFIC(Family.TES),
  USDCOP_FUTURE(Family.FX),
  USDCOP_MINI(Family.FX),
  USDCOP_NDF(Family.FX),
  USDCOP_OPTION(Family.FX),
  COLCAP_FUTURE(Family.EQUITY),
  COLCAP_MINI(Family.EQUITY),
  STOCK_FUTURE_CASH(Family.EQUITY),
  STOCK_FUTURE_DELIVERY(Family.EQUITY),
  STOCK_OPTION(Family.EQUITY),
  POWER_FUTURE(Family.POWER),
  POWER_MINI(Family.POWER),
  INFLATION_FUTURE(Family.INFLATION),
  IBR_FUTURE(Family.OIS),
  OIS_FUTURE(Family.OIS),
  OIS_IBR_FORMATION(Family.OIS),
  OIS_IBR(Family.OIS),
  CASH(Family.EQUITY),
  REPO(Family.EQUITY),
  TTV(Family.EQUITY);

  /** The input's fixed name for the index that the index products are named after. */
  public static final String INDEX = "COLCAP";

  /** The input's fixed name for the official USD/COP rate. */
  public static final String DOLLAR = "TRM";

  private final Family family;

  Product(Family family) {
    this.family = family;
  }

  public Family family() {
    return family;
  }

  public Segment segment() {
    return this == CASH || this == REPO || this == TTV ? Segment.EQUITIES : Segment.DERIVATIVES;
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

  /** Its fluctuation is a share of the nominal, so its price counts as 1. */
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
