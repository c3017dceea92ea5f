/**
 * Values pledged assets, decides how much of each counts, and finds shortfalls and cover 2 against
 * collateral. See "Collateral" in docs/method.md.
 */
package co.baluarte.internal.method.collateral;
