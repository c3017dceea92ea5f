package co.baluarte.internal.input.table;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.ResourceRow;
import co.baluarte.internal.method.model.ScenarioRow;
import java.io.Serializable;
import java.util.List;

/** A kind of input, and the type of its rows. */
public record InputKind<R>(Id id, Class<R> rowType) implements Serializable {
  /** For a switch that must cover every kind. */
  public enum Id implements Coded {
    PRICES,
    POSITIONS,
    CONTRACTS,
    MEMBERS,
    EVENTS,
    SCENARIO_FILE,
    COLLATERAL,
    CURVES,
    DECISIONS,
    RESOURCES,
    CHARGED_MARGINS
  }

  public static final InputKind<PriceRow> PRICES = new InputKind<>(Id.PRICES, PriceRow.class);
  public static final InputKind<PositionRow> POSITIONS =
      new InputKind<>(Id.POSITIONS, PositionRow.class);
  public static final InputKind<ContractRow> CONTRACTS =
      new InputKind<>(Id.CONTRACTS, ContractRow.class);
  public static final InputKind<MemberRow> MEMBERS = new InputKind<>(Id.MEMBERS, MemberRow.class);
  public static final InputKind<EventRow> EVENTS = new InputKind<>(Id.EVENTS, EventRow.class);
  public static final InputKind<ScenarioRow> SCENARIOS =
      new InputKind<>(Id.SCENARIO_FILE, ScenarioRow.class);
  public static final InputKind<CollateralRow> COLLATERAL =
      new InputKind<>(Id.COLLATERAL, CollateralRow.class);
  public static final InputKind<CurveRow> CURVES = new InputKind<>(Id.CURVES, CurveRow.class);
  public static final InputKind<DecisionRow> DECISIONS =
      new InputKind<>(Id.DECISIONS, DecisionRow.class);
  public static final InputKind<ResourceRow> RESOURCES =
      new InputKind<>(Id.RESOURCES, ResourceRow.class);
  public static final InputKind<ChargedRow> CHARGED_MARGINS =
      new InputKind<>(Id.CHARGED_MARGINS, ChargedRow.class);

  public static final List<InputKind<?>> ALL =
      List.of(
          PRICES,
          POSITIONS,
          CONTRACTS,
          MEMBERS,
          EVENTS,
          SCENARIOS,
          COLLATERAL,
          CURVES,
          DECISIONS,
          RESOURCES,
          CHARGED_MARGINS);

  /** Also its flag. */
  public String name() {
    return id.code().replace('_', '-');
  }

  /** What its file, folder or sheet may be called, in lower case with no accents. */
  public List<String> names() {
    return switch (id) {
      case PRICES -> List.of(name(), "precios");
      case POSITIONS -> List.of(name(), "posiciones");
      case CONTRACTS -> List.of(name(), "contratos");
      case MEMBERS -> List.of(name(), "miembros");
      case EVENTS -> List.of(name(), "eventos");
      case SCENARIO_FILE -> List.of(name(), "scenarios", "escenarios");
      case COLLATERAL -> List.of(name(), "garantias");
      case CURVES -> List.of(name(), "curvas");
      case DECISIONS -> List.of(name(), "decisiones");
      case RESOURCES -> List.of(name(), "recursos");
      case CHARGED_MARGINS -> List.of(name(), "charged_margins", "garantias_exigidas");
    };
  }

  public boolean isCalled(String name) {
    return names().contains(Text.fold(name));
  }
}
