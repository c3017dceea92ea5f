/** Tries trades on a book that has been stressed once. */
package co.baluarte.internal.whatif;
