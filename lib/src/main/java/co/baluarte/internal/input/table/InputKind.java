package co.baluarte.internal.input.table;

import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.ScenarioRow;
import java.io.Serializable;
import java.util.List;

/** A kind of input, and the type of its rows. {@code name} is also its flag and its file's name. */
public record InputKind<R>(String name, Class<R> rowType) implements Serializable {
  public static final InputKind<PriceRow> PRICES = new InputKind<>("prices", PriceRow.class);
  public static final InputKind<PositionRow> POSITIONS =
      new InputKind<>("positions", PositionRow.class);
  public static final InputKind<ContractRow> CONTRACTS =
      new InputKind<>("contracts", ContractRow.class);
  public static final InputKind<MemberRow> MEMBERS = new InputKind<>("members", MemberRow.class);
  public static final InputKind<EventRow> EVENTS = new InputKind<>("events", EventRow.class);
  public static final InputKind<ScenarioRow> SCENARIOS =
      new InputKind<>("scenario-file", ScenarioRow.class);
  public static final InputKind<CollateralRow> COLLATERAL =
      new InputKind<>("collateral", CollateralRow.class);
  public static final List<InputKind<?>> ALL =
      List.of(PRICES, POSITIONS, CONTRACTS, MEMBERS, EVENTS, SCENARIOS, COLLATERAL);
}
