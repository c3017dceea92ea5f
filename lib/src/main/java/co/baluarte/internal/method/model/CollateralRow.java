package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One row of collateral. {@code segment} is null when the row does not say which it covers. */
public record CollateralRow(
    LocalDate date,
    String member,
    String account,
    String asset,
    double quantity,
    @Nullable Segment segment,
    Origin origin)
    implements Serializable {

  /** The asset that stands for cash. */
  public static final String PESOS = "COP";
}
