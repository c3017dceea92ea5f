/**
 * Drafts an edition of the rulebook from a bulletin of the clearing house, and lists what a person
 * must still check.
 */
package co.baluarte.internal.input.bulletin;
