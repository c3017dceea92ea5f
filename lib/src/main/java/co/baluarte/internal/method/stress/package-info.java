/**
 * Takes margined accounts through the scenarios, and adds their losses up to members, groups and
 * cover 2. Start at {@code PlainScenarioLoop} and {@code DefaultChain}. See "From accounts to cover
 * 2" in docs/method.md.
 */
package co.baluarte.internal.method.stress;
