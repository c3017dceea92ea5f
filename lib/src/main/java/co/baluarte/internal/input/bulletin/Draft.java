package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.edition.EditionFolder;
import java.util.List;

/**
 * An edition drafted from a bulletin.
 *
 * @param unread what must be settled before a run may use it
 * @param remarks what was read by a rule, and not plainly
 */
public record Draft(EditionFolder folder, List<Notice> unread, List<Notice> remarks) {}
