package co.baluarte.internal.check.basis;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import java.io.Serializable;
import java.time.LocalDate;

/** One input that a stressed day rested on. Its settings and editions are in its run's row. */
public record Basis(
    @Column(Column.DATE) LocalDate date,
    @Column(
            "positions, collateral, resources, charged_margins, member, contract, events, prices,"
                + " curve, scenarios or previous_positions; unknown if an earlier release kept too"
                + " little")
        Kind kind,
    @Column("The member, contract, series or curve; else the kind again") String subject,
    @Column("Of its content up to the day, whatever the order of its rows or the form of its files")
        long fingerprint)
    implements Serializable {

  /** In the order in which a doubt names them. */
  public enum Kind implements Coded {
    POSITIONS,
    COLLATERAL,
    RESOURCES,
    CHARGED_MARGINS,
    SETTING,
    /** Another edition is in force on the day. */
    EDITION,
    /** The same edition has other tables. */
    EDITION_TABLES,
    MEMBER,
    CONTRACT,
    EVENTS,
    PRICES,
    CURVE,
    SCENARIOS,
    /** Large positions are measured on the business day before. */
    PREVIOUS_POSITIONS,
    UNKNOWN;

    /** Whether it is of the day's own book, for which {@code day_changed} is raised. */
    public boolean isBook() {
      return this == POSITIONS
          || this == COLLATERAL
          || this == RESOURCES
          || this == CHARGED_MARGINS;
    }

    /** Whether it is a choice that someone made, and that can be told by its name. */
    public boolean isChoice() {
      return this == SETTING || this == EDITION;
    }
  }

  /** Marks a day of an earlier release whose inputs cannot be read again. */
  public static Basis unknown(LocalDate date) {
    return new Basis(date, Kind.UNKNOWN, Kind.UNKNOWN.code(), 0);
  }
}
