package co.baluarte.internal.store.table;

import java.util.List;
import java.util.Map;

/**
 * Rows that are alike but for a few columns, so that they can be stored without being made one by
 * one.
 *
 * @param varying the cells of those columns, by the column's name
 */
public record AlikeRows<R>(List<R> rows, Map<String, List<?>> varying) {}
