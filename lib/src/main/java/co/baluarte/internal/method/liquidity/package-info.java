/**
 * The cash that a default would take, against what the house has. See "Liquidity" in docs/house.md.
 */
package co.baluarte.internal.method.liquidity;
