package co.baluarte.internal.load;

/** A what-if trade, as the user wrote it. Its quantity is a number, or the text of one. */
public record Trade(
    String member, String account, String instrument, Object quantity, String market) {}
