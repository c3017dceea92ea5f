/**
 * Copies of the inputs and rules that each run read, kept in the store under their hashes, so that
 * the run can be replayed and explained after the originals have changed.
 */
package co.baluarte.internal.store.kept;
