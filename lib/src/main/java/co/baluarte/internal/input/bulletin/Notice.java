package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.method.finding.Message;

/**
 * Something in a bulletin that a person should look at.
 *
 * @param text the bulletin's own words, if there are any to show
 */
public record Notice(Source source, Message what, String text) {}
