package co.baluarte.internal.input.price;

import co.baluarte.internal.method.finding.Refusal;

/** A close, a volume or a volatility is below zero. */
public record NegativeFigure(String figure) implements Refusal {}
