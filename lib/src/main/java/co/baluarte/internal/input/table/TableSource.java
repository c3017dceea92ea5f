package co.baluarte.internal.input.table;

import java.util.List;
import java.util.Map;

/**
 * What is known of a table from outside it.
 *
 * @param name as in messages
 * @param titles the names that may hold its date or its instrument, best first: a sheet's, a file's
 * @param instrument the one that the user gave it, or empty
 * @param partitions the {@code column=value} folders above it
 */
public record TableSource(
    String name, List<String> titles, String instrument, Map<String, String> partitions) {}
