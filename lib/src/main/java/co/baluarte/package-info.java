/**
 * The public API that needs no Spark: {@link co.baluarte.MarginCalculator} margins one account, and
 * {@link co.baluarte.RefusedException} says why an input cannot be used.
 *
 * <p>This package and {@code co.baluarte.spark} stay compatible from one release to the next.
 * Nothing under {@code co.baluarte.internal} does.
 */
package co.baluarte;
