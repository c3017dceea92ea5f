package co.baluarte.internal.method.finding;

import java.time.LocalDate;
import java.util.List;

/**
 * A warning that could change a verdict. Every result that rests on the doubted figure repeats it,
 * until the input is corrected or someone accepts it.
 */
public interface Doubt extends Warning {
  String SUSPECT_SCENARIO = "suspect_scenario";

  /** The codes of all doubts. A decision may name only these. */
  List<String> CODES =
      List.of(
          "basis_changed",
          "day_changed",
          "days_missing",
          "event_mismatch",
          "file_not_read",
          "implausible_price",
          "input_missing",
          "margin_mismatch",
          "narrower_rerun",
          "no_history",
          "position_jump",
          "possible_duplicate",
          "prices_end_early",
          "similar_members",
          "stale_window",
          SUSPECT_SCENARIO,
          "terms_not_restated",
          "unbalanced_book",
          "unexplained_change");

  /** A doubt about the moves of a series that end from one date to another. */
  interface OnMoves extends Doubt {
    LocalDate from();

    LocalDate to();
  }
}
