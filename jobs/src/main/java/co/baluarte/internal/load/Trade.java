package co.baluarte.internal.load;

/** A what-if trade, as the user wrote it. */
public record Trade(
    String member, String account, String instrument, double quantity, String market) {}
