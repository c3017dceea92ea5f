package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Style;
import java.io.Serializable;

/**
 * All that a task needs to turn a table's records into rows.
 *
 * @param takesFlags whether the dialect flags reach this table, and so can be a remedy
 */
record TablePlan<R>(
    InputKind<R> kind,
    String name,
    Layout layout,
    Widths widths,
    Style style,
    Vocabulary vocabulary,
    boolean takesFlags)
    implements Serializable {}
