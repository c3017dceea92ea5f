/**
 * A member's statement. It is built from that member's own rows, and takes nothing from the house's
 * packs: a total, a count or a name of the whole book could tell of another member.
 */
package co.baluarte.internal.report.member;
