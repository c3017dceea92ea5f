package co.baluarte.internal.input;

import co.baluarte.internal.input.table.InputPart;
import java.util.List;

/**
 * One file, or one Delta table, whose dialect is settled and whose rows can now be read.
 *
 * @param name as it appears in messages and in each row's origin
 * @param location its absolute path or URI
 * @param sha256 of its bytes, in hex
 * @param parts at least one; a large file has several, in file order
 */
public record InputFile<R>(
    String name, String location, String sha256, FoundFile found, List<InputPart<R>> parts) {}
