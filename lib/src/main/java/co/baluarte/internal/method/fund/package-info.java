/**
 * Sizes the default fund, divides it among the clearing members, and tests whether it is enough. It
 * also has the waterfall and reverse stress. See "Default fund" in docs/fund.md.
 */
package co.baluarte.internal.method.fund;
