/**
 * The scenario sets, and the shock that each scenario gives each contract. See "Stress" and "How a
 * contract moves" in docs/method.md.
 */
package co.baluarte.internal.method.scenario;
