package co.baluarte.spark;

import co.baluarte.internal.input.table.InputKind;

/**
 * The kinds of input. Each has the columns that the manual gives for its file, in English or
 * Spanish.
 */
public enum Input {
  PRICES(InputKind.PRICES),
  POSITIONS(InputKind.POSITIONS),
  CONTRACTS(InputKind.CONTRACTS),
  MEMBERS(InputKind.MEMBERS),
  EVENTS(InputKind.EVENTS),
  COLLATERAL(InputKind.COLLATERAL),
  /** Your own stress scenarios, as for {@code --scenario-file}. */
  SCENARIOS(InputKind.SCENARIOS),
  /** The TES and IBR curves, which move bonds and swaps. */
  CURVES(InputKind.CURVES),
  /** Who accepts a doubt or excludes a move, and why. */
  DECISIONS(InputKind.DECISIONS),
  /** Contributions paid in, individual guarantees, the house's capital, cash and credit lines. */
  RESOURCES(InputKind.RESOURCES),
  /** The margins that the house's clearing system charged. */
  CHARGED_MARGINS(InputKind.CHARGED_MARGINS);

  @SuppressWarnings("ImmutableEnumChecker") // A record of a name and a class.
  final InputKind<?> kind;

  Input(InputKind<?> kind) {
    this.kind = kind;
  }
}
